#include "Common/Core/Io/NumberText.h"
#include "Fibers/Core/Files/TractogramFiles.h"
#include "Images/Core/ScanFiles.h"
#include "Images/Core/Writers/ScanWriting.h"
#include "Octree/Core/OctreeFiles.h"
#include "Subcommands.h"

#include <CLI/CLI.hpp>

namespace tomotract
{
namespace
{

constexpr int BadInputStatus = 1;
constexpr int WrongCallStatus = 2;

/// Newer versions of CLI11 take a comma to group digits, so that 0,5 would be 5.
std::string RefuseComma(const std::string& text)
{
  return text.find(',') == std::string::npos ? ""
                                             : "write " + text + " with no comma, as in 1000.5";
}

/// CLI11 would let a negative number wrap around, and a large one saturate.
CLI::Validator Count(std::int64_t least, std::int64_t most = std::numeric_limits<int>::max())
{
  return (CLI::Validator(RefuseComma, "") & CLI::Range(least, most)).description("");
}

void AddScanOptions(CLI::App& command, scan::RawLayout& layout)
{
  std::map<std::string, ScalarType> types;
  for (int type = 0; type < ScalarTypeCount; ++type)
  {
    types.emplace(NameOf(static_cast<ScalarType>(type)), static_cast<ScalarType>(type));
  }
  command.option_defaults()->group("Raw volumes, where the name does not tell");
  command
    .add_option_function<Index>(
      "--dimensions", [&layout](const Index& size) { layout.size = size; },
      "Voxels along each axis; x runs fastest in the file")
    ->type_name("X Y Z")
    ->check(Count(1));
  command
    .add_option_function<std::string>(
      "--type", [&layout, types](const std::string& name) { layout.type = types.at(name); },
      "Of a voxel")
    ->transform(CLI::IsMember(types, CLI::ignore_case));
  command
    .add_option_function<std::string>(
      "--byte-order", [&layout](const std::string& order) { layout.bigEndian = order == "big"; },
      "little by default")
    ->transform(CLI::IsMember({ "little", "big" }, CLI::ignore_case));
  command.add_option("--header-bytes", layout.headerBytes, "Bytes to skip before the voxels")
    ->type_name("N")
    ->check(Count(0, std::int64_t{ 1 } << 60));
  const auto setSpacing = [&layout](const Vector& spacing)
  {
    if (!std::ranges::all_of(spacing, [](double step) { return std::isfinite(step) && step > 0; }))
    {
      throw WrongCall("--spacing must be finite and above zero");
    }
    layout.spacing = spacing;
  };
  command
    .add_option_function<Vector>(
      "--spacing", setSpacing, "From one voxel to the next; it also replaces that of other scans")
    ->type_name("X Y Z")
    ->check(RefuseComma);

  command.option_defaults()->group("Any scan");
  command
    .add_option_function<std::string>(
      "--file-axes",
      [&layout](const std::string& axes)
      { layout.axes = axes == "lps" ? scan::PatientAxes::Lps : scan::PatientAxes::None; },
      "Where the file's x, y and z point, in place of what its header suggests")
    ->transform(CLI::IsMember({ "as-stored", "lps" }, CLI::ignore_case));
  command.add_option_function<std::string>(
    "--label-table", [&layout](const std::string& path) { layout.labelTable = path; },
    "A file with the names and colors of the labels that the voxels are");
  command.add_flag("--allow-outside-files", layout.allowOutsideFiles,
    "Let a header name any file outside its folder as its voxels");
}

void AddVolumeOptions(CLI::App& convert, ConvertArguments& arguments)
{
  convert.option_defaults()->group("Volumes");
  convert
    .add_option("--brick-size", arguments.brickSize,
      "Voxels along a brick's edge: a power of two from " + std::to_string(octree::MinBrickSize) +
        " to " + std::to_string(octree::MaxBrickSize) + "; " +
        std::to_string(octree::BuildOptions().brickSize) + " by default")
    ->type_name("N")
    ->check(RefuseComma);
  convert
    .add_option("--component", arguments.component,
      "Which one, from 0, of several components, volumes or channels")
    ->type_name("N")
    ->check(Count(0));
  convert
    .add_option("--time-point", arguments.timePoint, "Which one, from 0, of a store's time points")
    ->type_name("N")
    ->check(Count(0));
  convert
    .add_option(
      "--label-image", arguments.labelImage, "One of a store's label images, in place of the image")
    ->type_name("NAME");
  AddScanOptions(convert, arguments.layout);
}

void Run(int argc, const char* const* argv, Console& console)
{
  const std::string tractogram = std::string("A tractogram: ") + TractogramExtensions;
  const std::string anyFile = std::string("A tractogram: ") + ReadableTractogramExtensions +
    ". Or a volume: OME-Zarr, " + scan::ScanKinds;
  CLI::App app("Converts and describes the files of Tomotract.", "tomotract");
  app.set_version_flag("--version", "tomotract " TOMOTRACT_VERSION);
  app.require_subcommand(0, 1);

  ConvertArguments convertArguments;
  CLI::App* convert = app.add_subcommand("convert", "Convert a file to the format that OUT names");
  convert->add_option("IN", convertArguments.input, anyFile)->required();
  convert
    ->add_option("OUT", convertArguments.output,
      tractogram + ". Or for a volume: .ome.zarr, " + scan::WritableScanExtensions)
    ->required();
  convert
    ->add_option("--tolerance", convertArguments.toleranceMm,
      "How far a point may move in a .fbl; " + NumberText(DefaultToleranceMm) + " by default")
    ->type_name("MM")
    ->check(RefuseComma);
  AddVolumeOptions(*convert, convertArguments);

  InfoArguments infoArguments;
  CLI::App* info = app.add_subcommand("info", "Print the counts, bounds and arrays of a file");
  info->add_option("FILE", infoArguments.file, anyFile)->required();
  info->add_flag("--json", infoArguments.json, "Print JSON");
  info->add_flag("--verify", infoArguments.verify, "Read every brick of an OME-Zarr store");
  AddScanOptions(*info, infoArguments.layout);

  try
  {
    app.parse(argc, argv);
  }
  catch (const CLI::Success& helpOrVersion)
  {
    std::ostringstream text;
    app.exit(helpOrVersion, text);
    console.Print(text.str());
    return;
  }
  catch (const CLI::ParseError& error)
  {
    throw WrongCall(error.what());
  }

  if (convert->parsed())
  {
    Convert(convertArguments, console);
  }
  else if (info->parsed())
  {
    Info(infoArguments, console);
  }
  else
  {
    throw WrongCall("a subcommand is required");
  }
}

int RunAndReport(int argc, const char* const* argv)
{
  Console console;
  try
  {
    Run(argc, argv, console);
    return 0;
  }
  catch (const WrongCall& error)
  {
    console.Report("error", error.what());
    console.Report("note", "`tomotract --help` shows the usage");
    return WrongCallStatus;
  }
  catch (const std::bad_alloc&)
  {
    console.Report("error", "out of memory");
  }
  catch (const std::exception& error)
  {
    console.Report("error", error.what());
  }
  return BadInputStatus;
}

}
}

int main(int argc, char** argv)
{
  return tomotract::RunAndReport(argc, argv);
}
