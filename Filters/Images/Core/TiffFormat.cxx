#include "Common/Core/Errors.h"
#include "Images/Core/Memory.h"
#include "Images/Core/ScanFormats.h"
#include "Images/Core/StoredValues.h"
#include "Images/Core/TextHeader.h"
#include "Images/Core/TiffDescription.h"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

namespace tomotract::scan
{
namespace
{

/// One file of all the pages, or one file for each.
struct TiffPages
{
  Paths files;
  std::vector<TiffPage> pages;
};

class TiffScan : public ScanSource
{
public:
  TiffScan(
    const std::filesystem::path& path, TiffPages tiffPages, const TiffDescription& description)
    : all(std::move(tiffPages))
    , channels(description.channels)
  {
    const TiffPage& page = this->all.pages.front();
    this->isShifted = description.isShiftedInt16 && page.type == ScalarType::UInt16;
    const std::int64_t components = description.channels * description.frames;
    if (std::ssize(this->all.pages) % components != 0)
    {
      throw FileError(path, "has pages that do not divide into its channels and frames");
    }
    this->header = { path, "tiff",
      { { page.width, page.height, std::ssize(this->all.pages) / components } }, PatientAxes::None,
      this->isShifted ? ScalarType::Int16 : page.type, components };
    for (int axis = 0; axis < 3; ++axis)
    {
      // CT voxels are cubes unless something says otherwise.
      const double spacing = description.spacing[description.spacing[axis] == 0 ? 0 : axis];
      this->header.storedGrid.steps[axis][axis] = spacing;
      this->header.storedGrid.origin[axis] = 0.0 - description.originInVoxels[axis] * spacing;
    }
    this->header.Validate();
  }

  const ScanHeader& Header() const override { return this->header; }

  void Read(std::int64_t first, std::int64_t end, const SliceSink& sink,
    const Monitor& monitor) const override
  {
    constexpr std::size_t batchBytes = std::size_t{ 1 } << 27;
    const std::size_t bytes = this->all.pages.front().ByteCount();
    const auto batch = static_cast<std::int64_t>(
      std::clamp<std::size_t>(batchBytes / bytes, 1, tbb::this_task_arena::max_concurrency()));
    RequireMemory(static_cast<double>(batch * bytes), this->header.path);
    const auto buffer = std::make_unique_for_overwrite<std::byte[]>(batch * bytes);
    const auto slot = [&](std::int64_t lane) { return std::span(&buffer[lane * bytes], bytes); };
    std::vector<std::unique_ptr<TiffFile>> open(batch);

    const std::int64_t components = this->header.components;
    for (std::int64_t next = first * components; next < end * components; next += batch)
    {
      monitor.Progress(static_cast<double>(next - first * components) /
        static_cast<double>((end - first) * components));
      const std::int64_t lanes = std::min(batch, end * components - next);
      tbb::parallel_for(std::int64_t{ 0 }, lanes,
        [&](std::int64_t lane)
        {
          this->ReadPage(
            (next + lane) / components, (next + lane) % components, 0, slot(lane), open[lane]);
        });
      for (std::int64_t lane = 0; lane < lanes; ++lane)
      {
        sink({ (next + lane) / components, (next + lane) % components, 1, slot(lane) });
      }
    }
  }

  bool CanReadRows() const override
  {
    // A block that two bands of rows share is decoded for each.
    constexpr std::int64_t tallestCheapBlock = 16;
    return this->header.components == 1 &&
      std::ranges::all_of(this->all.pages,
        [](const TiffPage& page)
        { return page.plainOffset || page.blockHeight <= tallestCheapBlock; });
  }

  void ReadRows(const VoxelRange& range, std::span<std::byte> target) const override
  {
    if (this->header.components != 1)
    {
      ScanSource::ReadRows(range, target);
    }
    const std::size_t bytes = range.Size(1) * this->all.pages.front().RowBytes();
    std::unique_ptr<TiffFile> open;
    for (std::int64_t slice = 0; slice < range.Size(2); ++slice)
    {
      this->ReadPage(
        range.first[2] + slice, 0, range.first[1], target.subspan(slice * bytes, bytes), open);
    }
  }

private:
  /// `open` keeps a file of many pages open between calls.
  void ReadPage(std::int64_t slice, std::int64_t component, std::int64_t firstRow,
    std::span<std::byte> target, std::unique_ptr<TiffFile>& open) const
  {
    const std::int64_t frameStart = component / this->channels * this->header.storedGrid.size[2];
    const std::int64_t page = (frameStart + slice) * this->channels + component % this->channels;
    const bool isStack = this->all.files.size() > 1;
    const std::filesystem::path& path = this->all.files[isStack ? page : 0];
    const TiffPage& stored = this->all.pages[page];
    try
    {
      if (stored.plainOffset)
      {
        InputFile(path).Read(*stored.plainOffset + firstRow * stored.RowBytes(), target);
        SwapByteOrder(stored.bigEndian ? target : target.first(0), stored.type);
      }
      else
      {
        if (!open || isStack)
        {
          open = std::make_unique<TiffFile>(path);
        }
        open->DecodeRows(stored, firstRow, target);
      }
    }
    catch (const FileError& error)
    {
      throw Error(error.what() + (isStack ? "" : " (page " + std::to_string(page + 1) + ')'));
    }
    for (std::size_t high = 1; this->isShifted && high < target.size(); high += 2)
    {
      target[high] ^= std::byte{ 0x80 };
    }
  }

  TiffPages all;
  std::int64_t channels;
  bool isShifted = false;
  ScanHeader header;
};

std::string ShapeOf(const TiffPage& page)
{
  return std::to_string(page.width) + " x " + std::to_string(page.height) + " pixels of " +
    std::string(NameOf(page.type));
}

/// The odd page is told by what most have, since it may be the first.
void RequireOneShape(const TiffPages& all)
{
  std::map<std::string, std::size_t> counts;
  for (const TiffPage& page : all.pages)
  {
    ++counts[ShapeOf(page)];
  }
  std::string usual = ShapeOf(all.pages.front());
  for (const auto& [shape, count] : counts)
  {
    usual = count > counts[usual] ? shape : usual;
  }
  const auto odd =
    std::ranges::find_if(all.pages, [&](const TiffPage& page) { return ShapeOf(page) != usual; });
  if (odd != all.pages.end())
  {
    const bool isStack = all.files.size() > 1;
    const std::int64_t index = odd - all.pages.begin();
    throw FileError(all.files[isStack ? index : 0],
      "has " + ShapeOf(*odd) + (isStack ? "" : " on page " + std::to_string(index + 1)) +
        ", but the other slices have " + usual);
  }
}

/// Beyond 4 GB, ImageJ writes the tags of the first page only, and then all the pixels.
std::int64_t PagesInRun(const TiffFile& file, const TiffPage& first, std::int64_t images)
{
  const std::uint64_t room =
    first.plainOffset ? (file.Size() - *first.plainOffset) / first.ByteCount() : 1;
  return std::clamp<std::int64_t>(images, 1, static_cast<std::int64_t>(room));
}

bool HoldsSeveralPages(const std::filesystem::path& path)
{
  TiffFile file(path);
  const TiffPage first = file.Page();
  return PagesInRun(file, first, TiffDescription(path, file.Notes()).images) > 1 || file.NextPage();
}

std::unique_ptr<ScanSource> OpenOneFile(const std::filesystem::path& path, const Monitor& monitor)
{
  TiffFile file(path);
  const TiffDescription description(path, file.Notes());
  TiffPages all{ { path }, {} };
  do
  {
    all.pages.push_back(file.Page());
    monitor.Progress(
      static_cast<double>(all.pages.back().directory) / static_cast<double>(file.Size()));
  } while (file.NextPage());
  RequireOneShape(all);
  if (TiffPage page = all.pages.front(); all.pages.size() == 1 && page.plainOffset)
  {
    for (std::int64_t left = PagesInRun(file, page, description.images); left > 1; --left)
    {
      *page.plainOffset += page.ByteCount();
      all.pages.push_back(page);
    }
  }
  if (description.images > std::ssize(all.pages))
  {
    throw FileError(path,
      "is truncated: it has " + std::to_string(all.pages.size()) + " of its " +
        std::to_string(description.images) + " images");
  }
  return std::make_unique<TiffScan>(path, std::move(all), description);
}

std::unique_ptr<ScanSource> OpenStack(
  const std::filesystem::path& path, const Paths& stack, const Monitor& monitor)
{
  RequireEvenNumbers(stack, monitor);
  TiffPages all{ stack, {} };
  for (const std::filesystem::path& slice : stack)
  {
    monitor.Progress(static_cast<double>(all.pages.size()) / static_cast<double>(stack.size()));
    TiffFile file(slice);
    const TiffPage& page = all.pages.emplace_back(file.Page());
    if (PagesInRun(file, page, TiffDescription(slice, file.Notes()).images) > 1 || file.NextPage())
    {
      throw FileError(slice, "has several pages, so it is no slice of a stack: open it alone");
    }
  }
  RequireOneShape(all);
  for (const std::filesystem::path& other : FilesIn(stack.front().parent_path()))
  {
    if (Lowered(other.extension().string()) == ".xtekct")
    {
      monitor.Warn(path.string() + ": the pictures beside " + other.filename().string() +
        " are most likely projections, not slices");
    }
  }
  TiffDescription description(stack.front(), TiffFile(stack.front()).Notes());
  description.channels = description.frames = 1;
  return std::make_unique<TiffScan>(path, std::move(all), description);
}

Paths StackInFolder(const std::filesystem::path& folder, const Monitor& monitor)
{
  const Paths files = FilesIn(folder);
  Paths stack = LargestStack(files);
  Paths sorted = stack;
  std::ranges::sort(sorted);
  Paths rest;
  std::ranges::set_difference(files, sorted, std::back_inserter(rest));
  const Paths other = LargestStack(rest);
  if (stack.empty() || (stack.size() == 1 && !other.empty()))
  {
    throw FileError(folder, "holds no TIFF slices whose names differ only in a number");
  }
  if (other.size() > 1)
  {
    monitor.Warn(folder.string() +
      ": holds several stacks, and the largest is read: " + stack.front().filename().string() +
      " and on. For another, open one of its files, such as " + other.front().filename().string());
  }
  return stack;
}

}

std::unique_ptr<ScanSource> OpenTiff(const std::filesystem::path& path, const Monitor& monitor)
{
  std::error_code error;
  const Paths stack = std::filesystem::is_directory(path, error) ? StackInFolder(path, monitor)
    : HoldsSeveralPages(path)                                    ? Paths()
                              : LargestStack(FilesIn(path.parent_path()), path);
  return stack.size() > 1 ? OpenStack(path, stack, monitor)
                          : OpenOneFile(stack.empty() ? path : stack.front(), monitor);
}

std::unique_ptr<ScanSource> OpenTiffSlices(const Paths& files, const Monitor& monitor)
{
  const Paths stack = LargestStack(files);
  if (stack.size() < files.size())
  {
    const auto stray = std::ranges::find_if(
      files, [&](const auto& file) { return std::ranges::find(stack, file) == stack.end(); });
    throw FileError(*stray,
      "does not belong with " + stack.front().filename().string() +
        ": the names of slices differ only in a number");
  }
  return OpenStack(stack.front(), stack, monitor);
}

bool IsTiffVolume(const std::filesystem::path& path)
{
  const bool isFolder = std::filesystem::is_directory(path);
  const Paths stack =
    isFolder ? LargestStack(FilesIn(path)) : LargestStack(FilesIn(path.parent_path()), path);
  if (stack.empty() || Lowered(stack.front().stem().string()).ends_with(".ome"))
  {
    return false;
  }
  const std::filesystem::path& file = isFolder ? stack.front() : path;
  try
  {
    if (!TiffFile(file).IsGray())
    {
      return false;
    }
    return stack.size() > 1 || HoldsSeveralPages(file);
  }
  catch (const FileError&)
  {
    // The stock reader would show what is left of a damaged scan.
    return true;
  }
}

}
