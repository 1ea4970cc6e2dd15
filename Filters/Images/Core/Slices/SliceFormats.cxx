#include "Common/Core/Errors.h"
#include "Images/Core/ScanFormats.h"
#include "Images/Core/Slices/BrukerLog.h"
#include "Images/Core/Slices/Pictures.h"
#include "Images/Core/Slices/TiffPages.h"

#include <algorithm>

namespace tomotract::scan
{
namespace
{

bool IsTiff(const std::filesystem::path& path)
{
  return KindOfSlice(path) == SliceKind::Tiff;
}

/// A folder of slices, with what else is in it.
struct SliceFolder
{
  explicit SliceFolder(std::filesystem::path folderPath)
    : path(std::move(folderPath))
    , files(FilesIn(this->path))
    , logs(BrukerLog::Among(this->files))
  {
  }

  /// Null if no log names the slice.
  BrukerLog* LogNaming(const std::filesystem::path& slice)
  {
    const auto log = std::ranges::find_if(
      this->logs, [&](const BrukerLog& each) { return !each.SlicesAmong({ slice }).empty(); });
    return log == this->logs.end() ? nullptr : &*log;
  }

  /// A log that is alone and names none of the files is for slices that have been renamed.
  bool HasStrayLog() const
  {
    return this->logs.size() == 1 && this->logs.front().SlicesAmong(this->files).empty();
  }

  /// The slices that a log names come first, since there may be more projections. Then come TIFF
  /// files, which may have pictures of themselves beside them.
  Paths MainStack(const Paths& among) const
  {
    Paths stack;
    for (const BrukerLog& log : this->logs)
    {
      Paths named = log.SlicesAmong(among);
      stack = named.size() > stack.size() ? std::move(named) : stack;
    }
    if (!stack.empty())
    {
      return stack;
    }
    Paths tiffs;
    std::ranges::copy_if(among, std::back_inserter(tiffs), IsTiff);
    stack = LargestStack(tiffs);
    const bool isScan = stack.size() > 1 || (tiffs.size() == 1 && IsWholeTiffScan(tiffs.front()));
    return isScan ? stack : LargestStack(among);
  }

  /// Empty if none of the files is of a scanner that took `slice` as a projection.
  std::filesystem::path EvidenceOfProjections(const std::filesystem::path& slice) const
  {
    const auto log = std::ranges::find_if(
      this->logs, [&](const BrukerLog& each) { return each.NamesProjection(slice); });
    const auto nikon = std::ranges::find_if(this->files,
      [](const auto& file) { return Lowered(file.extension().string()) == ".xtekct"; });
    return log != this->logs.end() ? log->Path() : nikon != this->files.end() ? *nikon : "";
  }

  std::filesystem::path path;
  Paths files;
  std::vector<BrukerLog> logs;
};

/// `isChosen` tells that the user has listed the slices, and so knows which are left out.
std::unique_ptr<ScanSource> OpenStack(const std::filesystem::path& path, const Paths& stack,
  SliceFolder& folder, bool isChosen, const Monitor& monitor)
{
  const std::int64_t step = EvenStepOf(stack);
  PageLayout layout;
  Pages pages = IsTiff(stack.front()) ? TiffStackPages(stack, layout, monitor)
                                      : PictureStackPages(stack, monitor);
  BrukerLog* log = folder.LogNaming(stack.front());
  const std::filesystem::path evidence = log ? "" : folder.EvidenceOfProjections(stack.front());
  if (!evidence.empty())
  {
    monitor.Warn(path.string() + ": the pictures beside " + evidence.filename().string() +
      " are most likely projections, not slices");
  }
  else if (!log && folder.HasStrayLog() &&
    folder.logs.front().Fits(KindOfSlice(stack.front()), pages.shape))
  {
    log = &folder.logs.front();
  }
  if (log)
  {
    log->Describe(isChosen ? Paths() : stack, step, pages.shape, layout, monitor);
  }
  else if (step > 1)
  {
    monitor.Warn(stack.front().string() + ": its slices are numbered in steps of " +
      std::to_string(step) + ", so check the spacing along z");
  }
  return OpenPages(path, std::move(pages), std::move(layout));
}

Paths StackInFolder(const SliceFolder& folder, const Monitor& monitor)
{
  Paths stack = folder.MainStack(folder.files);
  if (stack.empty() && !folder.logs.empty())
  {
    folder.logs.front().FailForLackOfSlices();
  }
  Paths sorted = stack;
  std::ranges::sort(sorted);
  Paths rest;
  std::ranges::set_difference(folder.files, sorted, std::back_inserter(rest));
  // Projections and previews are no other choice.
  std::erase_if(rest,
    [&](const std::filesystem::path& file)
    {
      return stack.empty() || KindOfSlice(file) != KindOfSlice(stack.front()) ||
        std::ranges::any_of(
          folder.logs, [&](const auto& log) { return log.NamesProjection(file); });
    });
  const Paths other = LargestStack(rest);
  if (stack.empty() || (stack.size() == 1 && !other.empty()))
  {
    throw FileError(folder.path, "holds no slices whose names differ only in a number");
  }
  if (other.size() > 1)
  {
    monitor.Warn(folder.path.string() +
      ": holds several stacks, and the largest is read: " + stack.front().filename().string() +
      " and on. For another, open one of its files, such as " + other.front().filename().string());
  }
  return stack;
}

Paths StackOfLog(const std::filesystem::path& path, const SliceFolder& folder)
{
  const std::optional<BrukerLog> log = BrukerLog::Read(path);
  if (!log)
  {
    throw FileError(InputFile(path).Path(), "is neither a slice nor Bruker's log of slices");
  }
  Paths stack = log->SlicesAmong(folder.files);
  if (stack.empty())
  {
    log->FailForLackOfSlices();
  }
  return stack;
}

}

std::unique_ptr<ScanSource> OpenSlices(
  const std::filesystem::path& path, const RawLayout&, const Monitor& monitor)
{
  std::error_code error;
  const bool isFolder = std::filesystem::is_directory(path, error);
  if (!isFolder && IsTiff(path) && IsWholeTiffScan(path))
  {
    return OpenTiffFile(path, monitor);
  }
  SliceFolder folder(isFolder ? path : path.parent_path());
  Paths stack = isFolder                   ? StackInFolder(folder, monitor)
    : KindOfSlice(path) == SliceKind::None ? StackOfLog(path, folder)
                                           : LargestStack(folder.files, path);
  stack = stack.empty() ? Paths{ path } : stack;
  const bool isAlone =
    stack.size() == 1 && IsTiff(stack.front()) && !folder.LogNaming(stack.front());
  return isAlone ? OpenTiffFile(stack.front(), monitor)
                 : OpenStack(path, stack, folder, false, monitor);
}

std::unique_ptr<ScanSource> OpenListedSlices(const Paths& files, const Monitor& monitor)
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
  SliceFolder folder(stack.front().parent_path());
  return OpenStack(stack.front(), stack, folder, true, monitor);
}

bool IsVolumeOfSlices(const std::filesystem::path& path)
{
  const bool isFolder = std::filesystem::is_directory(path);
  if (!isFolder && KindOfSlice(path) == SliceKind::None)
  {
    return true;
  }
  SliceFolder folder(isFolder ? path : path.parent_path());
  const Paths stack = isFolder ? folder.MainStack(folder.files) : LargestStack(folder.files, path);
  if (stack.empty() || Lowered(stack.front().stem().string()).ends_with(".ome"))
  {
    return stack.empty() && !folder.logs.empty();
  }
  const std::filesystem::path& file = isFolder ? stack.front() : path;
  if (!IsTiff(file))
  {
    // Numbered pictures are more often the frames of a film, but no stock reader takes a folder.
    return stack.size() > 1 && (isFolder || folder.LogNaming(file) || folder.HasStrayLog());
  }
  try
  {
    return IsGrayTiff(file) && (stack.size() > 1 || IsWholeTiffScan(file));
  }
  catch (const FileError&)
  {
    // The stock reader would show what is left of a damaged scan.
    return true;
  }
}

}
