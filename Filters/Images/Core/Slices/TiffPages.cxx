#include "Images/Core/Slices/TiffPages.h"

#include "Common/Core/Errors.h"
#include "Images/Core/Slices/TiffDescription.h"
#include "Images/Core/StoredValues.h"

#include <algorithm>

namespace tomotract::scan
{
namespace
{

/// One file of all the pages, or one file for each.
struct TiffContent
{
  /// `open` keeps a file of many pages open between calls.
  void Read(std::int64_t page, std::int64_t firstRow, std::span<std::byte> target,
    std::shared_ptr<TiffFile>& open) const
  {
    const bool isStack = this->files.size() > 1;
    const KnownFile& file = this->files[isStack ? page : 0];
    const TiffPage& stored = this->pages[page];
    try
    {
      if (stored.plainOffset)
      {
        InputFile(file).Read(*stored.plainOffset + firstRow * stored.RowBytes(), target);
        SwapByteOrder(stored.bigEndian ? target : target.first(0), stored.type);
      }
      else
      {
        if (!open || isStack)
        {
          open = std::make_shared<TiffFile>(file);
        }
        open->DecodeRows(stored, firstRow, target);
      }
      if (firstRow * stored.RowBytes() + target.size() == stored.ByteCount())
      {
        const InputFile unchanged(file);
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

  std::vector<KnownFile> files;
  std::vector<TiffPage> pages{};
  bool isShifted = false;
};

Pages PagesOf(TiffContent content, const Paths& names, const TiffDescription& description)
{
  RequireOneShape({ content.pages.begin(), content.pages.end() }, names);
  PageShape shape = static_cast<const PageShape&>(content.pages.front());
  content.isShifted = description.isShiftedInt16 && shape.type == ScalarType::UInt16;
  shape.type = content.isShifted ? ScalarType::Int16 : shape.type;
  // A block that two bands of rows share is decoded for each.
  constexpr std::int64_t tallestCheapBlock = 16;
  const bool canReadRows = std::ranges::all_of(content.pages,
    [](const TiffPage& page) { return page.plainOffset || page.blockHeight <= tallestCheapBlock; });
  const auto shared = std::make_shared<const TiffContent>(std::move(content));
  const auto newReader = [shared]
  {
    return [shared, open = std::shared_ptr<TiffFile>()](std::int64_t page, std::int64_t firstRow,
             std::span<std::byte> target) mutable { shared->Read(page, firstRow, target, open); };
  };
  return { "tiff", shape, std::ssize(shared->pages), canReadRows, newReader };
}

/// Beyond 4 GB, ImageJ writes the tags of the first page only, and then all the pixels. So may
/// tifffile.
std::int64_t PagesInRun(
  const TiffFile& file, const TiffPage& first, const TiffDescription& description)
{
  const std::uint64_t room = first.plainOffset && !description.isOme
    ? (file.Size() - *first.plainOffset) / first.ByteCount()
    : 1;
  return std::clamp<std::int64_t>(description.images, 1, static_cast<std::int64_t>(room));
}

/// Throws FileError unless there is a page for each plane that the description calls for.
void RequirePlanes(
  const std::filesystem::path& path, const TiffDescription& description, std::int64_t pages)
{
  const auto isThere = [pages](std::int64_t page) { return page >= 0 && page < pages; };
  const std::int64_t held = description.pageOfPlane.empty()
    ? pages
    : std::ranges::count_if(description.pageOfPlane, isThere);
  if (description.images > held)
  {
    throw FileError(path,
      "is truncated: it has " + std::to_string(held) + " of its " +
        std::to_string(description.images) + " images" +
        (description.isOme ? ". If other files have the rest, use the OME TIFF Reader" : ""));
  }
  if (description.images < held && description.inner * description.outer > 1)
  {
    throw FileError(path,
      "has " + std::to_string(held) + " pages, but describes only " +
        std::to_string(description.images));
  }
}

}

bool IsWholeTiffScan(const std::filesystem::path& path)
{
  TiffFile file(InputFile(path).Known());
  const TiffPage first = file.Page();
  const TiffDescription description(path, file.Notes());
  return description.isWholeScan || PagesInRun(file, first, description) > 1 || file.NextPage();
}

bool IsGrayTiff(const std::filesystem::path& path)
{
  return TiffFile(InputFile(path).Known()).IsGray();
}

std::unique_ptr<ScanSource> OpenTiffFile(const std::filesystem::path& path, const Monitor& monitor)
{
  TiffFile file(InputFile(path).Known());
  TiffContent content{ { file.Known() }, { file.Page() } };
  const TiffDescription description(path, file.Notes());
  // The further images of an OME-TIFF may have other shapes.
  const std::int64_t wanted =
    description.pageOfPlane.empty() ? INT64_MAX : std::ranges::max(description.pageOfPlane) + 1;
  while (std::ssize(content.pages) < wanted && file.NextPage())
  {
    content.pages.push_back(file.Page());
    monitor.Progress(
      static_cast<double>(content.pages.back().directory) / static_cast<double>(file.Size()));
  }
  if (TiffPage page = content.pages.front(); content.pages.size() == 1 && page.plainOffset)
  {
    for (std::int64_t left = PagesInRun(file, page, description); left > 1; --left)
    {
      *page.plainOffset += page.ByteCount();
      content.pages.push_back(page);
    }
  }
  Pages pages = PagesOf(std::move(content), { path }, description);
  RequirePlanes(path, description, pages.count);
  if (!description.doubt.empty())
  {
    monitor.Warn(path.string() + ": " + description.doubt);
  }
  else if (description.pageOfPlane.empty() && description.images > 1 &&
    description.images < pages.count)
  {
    monitor.Warn(path.string() + ": describes " + std::to_string(description.images) + " of its " +
      std::to_string(pages.count) + " pages. The others are taken for further slices");
  }
  return OpenPages(path, std::move(pages), static_cast<const PageLayout&>(description));
}

Pages TiffStackPages(const Paths& stack, PageLayout& layout, const Monitor& monitor)
{
  TiffContent content;
  std::optional<TiffDescription> first;
  for (const std::filesystem::path& slice : stack)
  {
    monitor.Progress(static_cast<double>(content.pages.size()) / static_cast<double>(stack.size()));
    TiffFile file(InputFile(slice).Known());
    content.files.push_back(file.Known());
    const TiffPage& page = content.pages.emplace_back(file.Page());
    // Each file of a set may repeat the OME-XML of all, which is slow to parse.
    const TiffDescription description =
      first && first->isOme ? TiffDescription(slice, {}) : TiffDescription(slice, file.Notes());
    if (PagesInRun(file, page, description) > 1 || file.NextPage())
    {
      throw FileError(slice, "has several pages, so it is no slice of a stack: open it alone");
    }
    if (!first)
    {
      first = description;
    }
  }
  if (first->isOme && first->inner * first->outer > 1)
  {
    throw FileError(stack.front(),
      "is one of several OME-TIFF files with channels or times: use the OME TIFF Reader");
  }
  layout = static_cast<const PageLayout&>(*first);
  layout.inner = layout.outer = 1;
  layout.pageOfPlane.clear();
  return PagesOf(std::move(content), stack, *first);
}

}
