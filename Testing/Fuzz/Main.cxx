#include "Bundle.h"
#include "Common/Core/Errors.h"
#include "Targets.h"

#include <tbb/global_control.h>

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <map>
#include <span>

// Usage: tomotract_fuzz --target=NAME [--strict] [OPTION OF LIBFUZZER]... [FILE or FOLDER]...
// With --strict, an input that the reader refuses is a failure. That is how seeds are checked.

namespace tomotract::fuzz
{
namespace
{

using Target = void (*)(const Path&);

/// Formats that share a function differ in their seeds, and so get time and a corpus of their own.
const std::map<std::string_view, Target> Targets{ { "tck", ReadTractogram },
  { "trk", ReadTractogram }, { "trx", ReadTractogram }, { "archive", ReadTractogram },
  { "tt", ReadTractogram }, { "vtk", ReadTractogram }, { "vtp", ReadTractogram },
  { "fbl", ReadFbl }, { "tsf", ReadTrackScalars }, { "table", ReadFiberTable },
  { "nifti", ReadScan }, { "mgh", ReadScan }, { "nrrd", ReadScan }, { "metaimage", ReadScan },
  { "vol", ReadScan }, { "tiff", ReadScan }, { "mrtrix", ReadScan }, { "slices", ReadScan },
  { "dicom", ReadDicom }, { "zarr", ReadStore }, { "freesurfer", ReadSurface },
  { "gifti", ReadSurface }, { "gradients", ReadGradientTable }, { "tensors", ReadTensors },
  { "plan", ReadPlan } };

Target target = nullptr;
bool isStrict = false;

/// Not a random name, since the readers' work on a path steers the fuzzer too.
Path MakeFirstFreeFolder()
{
  for (int number = 0;; ++number)
  {
    Path path = std::filesystem::temp_directory_path() / ("fuzz" + std::to_string(number));
    if (std::filesystem::create_directory(path))
    {
      return path;
    }
  }
}

Path Folder()
{
  static const struct Scratch
  {
    Path path = MakeFirstFreeFolder();
    ~Scratch() { std::filesystem::remove_all(this->path); }
  } scratch;
  return scratch.path / "files";
}

void Choose(std::span<char*> arguments)
{
  for (const std::string_view argument : arguments)
  {
    isStrict |= argument == "--strict";
    for (const auto& [name, function] : Targets)
    {
      target = argument == "--target=" + std::string(name) ? function : target;
    }
  }
  Expect(target != nullptr, "--target=NAME names a target");
  static const tbb::global_control repeatable(tbb::global_control::max_allowed_parallelism, 1);
}

void Run(std::string_view input)
{
  const Bundle files = Unpack(input);
  if (!WriteBundle(files, Folder()))
  {
    Expect(!isStrict, "a seed is a bundle");
    return;
  }
  try
  {
    target(Folder() / files.front().name);
  }
  catch (const Error& error)
  {
    // A header may name a folder such as "/" for its voxels.
    const std::string_view message = error.what();
    Expect(!isStrict && message.find('/') != std::string_view::npos, error.what());
  }
}

}

void Expect(bool holds, const char* promise)
{
  if (!holds)
  {
    std::fprintf(stderr, "Failed: %s\n", promise);
    std::abort();
  }
}

}

// NOLINTBEGIN(readability-identifier-naming, readability-non-const-parameter)
extern "C" int LLVMFuzzerInitialize(int* count, char*** arguments)
{
  tomotract::fuzz::Choose({ *arguments, static_cast<std::size_t>(*count) });
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
  tomotract::fuzz::Run({ reinterpret_cast<const char*>(data), size });
  return 0;
}

extern "C" std::size_t LLVMFuzzerCustomMutator(
  std::uint8_t* data, std::size_t size, std::size_t maxSize, unsigned seed)
{
  using namespace tomotract::fuzz;
  Bundle files = Unpack({ reinterpret_cast<const char*>(data), size });
  files.resize(std::max<std::size_t>(files.size(), 1));
  Mutate(files, seed);
  return Pack(files).copy(reinterpret_cast<char*>(data), maxSize);
}
// NOLINTEND(readability-identifier-naming, readability-non-const-parameter)
