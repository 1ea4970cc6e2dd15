#include "Images/Core/Dicom/Files/DicomSeries.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/NumberText.h"
#include "Common/Core/Io/Text.h"
#include "Images/Core/Dicom/Files/DicomCopies.h"
#include "Images/Core/Dicom/Stacking/DicomPicture.h"
#include "Images/Core/Slices/SliceFiles.h"

#include <algorithm>
#include <set>
#include <tuple>

namespace tomotract::scan
{
namespace
{

using enum DicomTag;
using Series = std::vector<DicomFile>;

/// A file with what could be read of it.
struct FoundFile
{
  DicomFile tags{};
  /// The message, if it gives no image. It may be a sound report.
  std::string flaw{};
};

bool IsScout(const DicomFile& file)
{
  return file.Lists(ImageType, "LOCALIZER");
}

/// Scanners put a scout picture under the same identifier as the slices that were planned on it.
std::string SeriesKey(const DicomFile& file)
{
  return file.Text(SeriesUid) + (IsScout(file) ? " scout" : "");
}

bool MayBeSlice(const std::filesystem::path& path)
{
  const std::string extension = Lowered(path.extension().string());
  // macOS leaves a file of attributes beside each file on a foreign disk.
  if (path.filename().string().starts_with("._"))
  {
    return false;
  }
  try
  {
    return extension == ".dcm" || extension == ".ima" || StartsLikeDicom(path);
  }
  catch (const FileError&)
  {
    return false;
  }
}

FoundFile Examine(const std::filesystem::path& path, DicomQuestion question, DicomHelper& helper,
  const DicomHelper::Waiting& waiting)
{
  FoundFile found{ { { path, {} } } };
  try
  {
    const KnownFile known = InputFile(path).Known();
    if (!StartsLikeDicom(path))
    {
      found.tags.Fail("is not a DICOM file");
    }
    std::optional<DicomFile> file = ReadDicomFile(known, question, helper, waiting);
    const bool isDamaged = !file;
    for (const DicomQuestion less : { DicomQuestion::Identity, DicomQuestion::Class })
    {
      file =
        file || less >= question ? std::move(file) : ReadDicomFile(known, less, helper, waiting);
    }
    found.tags = std::move(file).value_or(found.tags);
    if (isDamaged)
    {
      found.tags.Fail("is truncated or damaged: a value or a sequence breaks off, or has no type");
    }
    if (question == DicomQuestion::Tags && !found.tags.Has(PixelStorage))
    {
      found.tags.Fail(found.tags.Has(BitsAllocated) ? "is truncated or damaged: it has no pixels"
                                                    : "holds no image, or is truncated before it");
    }
  }
  catch (const FileError& error)
  {
    found.flaw = error.what();
  }
  return found;
}

/// A report, an index or a damaged image of another kind or series does no harm, and neither does
/// a damaged copy of a sound file.
bool MayBelongTo(const Series& series, const DicomFile& flawed)
{
  const auto sharing = [&](DicomTag tag)
  {
    return std::ranges::count_if(
      series, [&](const DicomFile& file) { return file.Text(tag) == flawed.Text(tag); });
  };
  return (!flawed.Has(SopClass) || sharing(SopClass) > 0) &&
    (!flawed.Has(SeriesUid) || SeriesKey(flawed) == SeriesKey(series.front())) &&
    !(flawed.Has(SopInstance) && series.size() > 1 && sharing(SopInstance) == 1);
}

double CountPictures(const Series& series)
{
  double count = 0;
  for (const DicomFile& file : series)
  {
    count += PictureCountOf(file);
  }
  return count;
}

/// Screenshots, films and scouts are read only from a folder that has nothing better.
auto MeritOf(const Series& series)
{
  const bool isReadable =
    std::ranges::any_of(series, [](const DicomFile& file) { return ObstacleIn(file).empty(); });
  const bool isPlaced =
    std::ranges::any_of(series, [](const DicomFile& file) { return file.Has(Position); });
  return std::tuple(isReadable, isPlaced, !IsScout(series.front()), CountPictures(series));
}

std::string Describe(const Series& series)
{
  const DicomFile& file = series.front();
  return file.Name() + " (series " + NumberText(file.Hint(SeriesNumber).value_or(0)) + " " +
    Quote(DecodeText(file.Text(SeriesDescription))) + ", " + NumberText(CountPictures(series)) +
    " slices)";
}

void RequireWholeConcatenations(const Series& series)
{
  std::map<std::string, std::set<double>> parts;
  for (const DicomFile& file : series)
  {
    parts[file.Text(ConcatenationUid)].insert(file.Hint(ConcatenationPart).value_or(0));
  }
  for (const DicomFile& file : series)
  {
    const std::set<double>& found = parts[file.Text(ConcatenationUid)];
    const double count = std::max(*found.rbegin(), file.Hint(ConcatenationParts).value_or(0));
    if (file.Has(ConcatenationUid) && !found.contains(0) &&
      count > static_cast<double>(found.size()))
    {
      file.Fail("has missing slices: it is one of " + NumberText(count) +
        " files of a concatenation, but its folder has " + std::to_string(found.size()));
    }
  }
}

struct SortedFolder
{
  std::map<std::string, Series> series;
  std::vector<FoundFile> flawed;
};

/// With a `given` file, which has been read already, only its series is kept.
SortedFolder SortFolder(const std::filesystem::path& folder, std::optional<DicomFile> given,
  DicomHelper& helper, const Monitor& monitor)
{
  SortedFolder sorted;
  if (given)
  {
    sorted.series[SeriesKey(*given)].push_back(*given);
  }
  const std::vector<std::filesystem::path> paths = FilesIn(folder);
  for (std::size_t index = 0; index < paths.size(); ++index)
  {
    const auto waiting = [&]
    { monitor.Progress(static_cast<double>(index) / static_cast<double>(paths.size())); };
    waiting();
    if ((given && paths[index].filename() == given->Name()) || !MayBeSlice(paths[index]))
    {
      continue;
    }
    // Enhanced files have long headers, and often lie among those of other scans.
    if (given && !given->frames.empty() &&
      Examine(paths[index], DicomQuestion::Identity, helper, waiting).tags.Text(SeriesUid) !=
        given->Text(SeriesUid))
    {
      continue;
    }
    FoundFile found = Examine(paths[index], DicomQuestion::Tags, helper, waiting);
    if (!found.flaw.empty())
    {
      sorted.flawed.push_back(std::move(found));
    }
    else if (!given || SeriesKey(found.tags) == SeriesKey(*given))
    {
      sorted.series[SeriesKey(found.tags)].push_back(std::move(found.tags));
    }
  }
  for (auto& [key, series] : sorted.series)
  {
    DropDicomCopies(series);
  }
  return sorted;
}

void WarnOfOtherSeries(const std::filesystem::path& path, const SortedFolder& folder,
  const Series& chosen, const Monitor& monitor)
{
  std::string others;
  std::set<std::string> named;
  for (const auto& [key, series] : folder.series)
  {
    named.insert(key);
    others += &series == &chosen ? "" : ", " + Describe(series);
  }
  for (const auto& [file, flaw] : folder.flawed)
  {
    const bool isOtherImage =
      file.Text(SopClass) == chosen.front().Text(SopClass) && named.insert(SeriesKey(file)).second;
    others += isOtherImage ? ", " + file.Name() + " (damaged)" : "";
  }
  if (!others.empty())
  {
    monitor.Warn(path.string() + ": holds several series, and the largest is read: " +
      Describe(chosen) + ". For another, open one of its files: " + others.substr(2));
  }
}

}

std::vector<DicomFile> FindDicomSeries(
  const std::filesystem::path& path, DicomHelper& helper, const Monitor& monitor)
{
  std::optional<DicomFile> given;
  if (std::error_code error; !std::filesystem::is_directory(path, error))
  {
    FoundFile found = Examine(path, DicomQuestion::Tags, helper, [&] { monitor.Progress(0); });
    if (!found.flaw.empty())
    {
      throw Error(found.flaw);
    }
    given = std::move(found.tags);
    // Nothing ties such a volume to its neighbors.
    if (!given->Has(SeriesUid) && !given->Has(ConcatenationUid) && given->Hint(Frames) > 1)
    {
      return { *given };
    }
  }
  SortedFolder folder =
    SortFolder(given ? AbsolutePath(path).parent_path() : path, given, helper, monitor);
  if (folder.series.empty())
  {
    throw FileError(path,
      "holds no DICOM images, and subfolders are not searched" +
        (folder.flawed.empty() ? "" : ". " + folder.flawed.front().flaw));
  }
  Series& chosen = std::ranges::max_element(folder.series, {},
    [](const auto& entry) {
      return MeritOf(entry.second);
    })->second;
  for (const auto& [file, flaw] : folder.flawed)
  {
    if (MayBelongTo(chosen, file))
    {
      throw Error(flaw);
    }
  }
  RequireWholeConcatenations(chosen);
  if (!given)
  {
    WarnOfOtherSeries(path, folder, chosen, monitor);
  }
  return std::move(chosen);
}

}
