#include "Images/Core/Dicom/DicomSeries.h"

#include "Common/Core/Errors.h"
#include "Images/Core/SliceFiles.h"
#include "Images/Core/TextHeader.h"

#include <algorithm>
#include <cmath>

namespace tomotract::scan
{
namespace
{

using enum DicomTag;

struct Series
{
  std::vector<DicomFile> files;
  std::int64_t slices = 0;
  /// The message about its first damaged file.
  std::string damage;
};

std::string TagText(DicomTag tag)
{
  char digits[9];
  // The extra bit keeps the leading zeros.
  std::to_chars(digits, std::end(digits), static_cast<std::uint64_t>(tag) | 1ULL << 32, 16);
  return '(' + std::string(digits + 1, 4) + ',' + std::string(digits + 5, 4) + ')';
}

/// Scanners put a scout picture under the same identifier as the slices that were planned on it.
std::string SeriesKey(const DicomTags& tags)
{
  const bool isScout = tags.Text(ImageType).find("LOCALIZER") != std::string::npos;
  return tags.Text(SeriesUid) + (isScout ? " scout" : "");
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

/// A file that ends between two values is told from a report or an index by the kind it claims.
bool ClaimsImage(const DicomTags& tags)
{
  const std::string kind = tags.Text(StoredClass) + '.';
  const bool isCtOrMr = kind.starts_with("1.2.840.10008.5.1.4.1.1.2.") ||
    kind == "1.2.840.10008.5.1.4.1.1.4." || kind == "1.2.840.10008.5.1.4.1.1.4.1.";
  return isCtOrMr || !tags.Text(BitsAllocated).empty();
}

std::string Describe(const Series& series)
{
  const DicomFile& file = series.files.front();
  return file.path.filename().string() + " (series " + file.tags.Text(SeriesNumber) + " " +
    Quote(file.tags.Text(SeriesDescription)) + ", " + std::to_string(series.slices) + " slices)";
}

/// Damaged files that do not get as far as naming their series go under `unknown`.
std::map<std::string, Series> SortIntoSeries(
  const std::vector<std::filesystem::path>& paths, std::string& unknown, const Monitor& monitor)
{
  std::map<std::string, Series> all;
  for (std::size_t index = 0; index < paths.size(); ++index)
  {
    monitor.Progress(static_cast<double>(index) / static_cast<double>(paths.size()));
    DicomFile file{ paths[index], {} };
    try
    {
      if (MayBeSlice(file.path))
      {
        ReadDicomTags(file.path, file.tags);
      }
      if (!file.tags.hasPixels && ClaimsImage(file.tags))
      {
        throw FileError(file.path, "is truncated or damaged: it has no pixels");
      }
      if (file.tags.hasPixels)
      {
        Series& series = all[SeriesKey(file.tags)];
        series.slices += file.Integer(Frames, 1);
        series.files.push_back(std::move(file));
      }
    }
    catch (const FileError& error)
    {
      std::string& damage =
        file.tags.Text(SeriesUid).empty() ? unknown : all[SeriesKey(file.tags)].damage;
      damage = damage.empty() ? error.what() : damage;
    }
  }
  return all;
}

}

std::vector<double> DicomFile::Numbers(
  DicomTag tag, const std::vector<double>& otherwise, std::size_t frame) const
{
  const std::string text = this->tags.Text(tag, frame);
  if (text.empty())
  {
    return otherwise;
  }
  std::vector<double> numbers;
  for (const std::string& word : Split(text, "\\ "))
  {
    numbers.push_back(ParseNumber<double>(word).value_or(NAN));
  }
  if (numbers.size() != otherwise.size() ||
    !std::ranges::all_of(numbers, [](double number) { return std::isfinite(number); }))
  {
    throw FileError(this->path, "is damaged: it has " + Quote(text) + " in tag " + TagText(tag));
  }
  return numbers;
}

std::int64_t DicomFile::Integer(DicomTag tag, int otherwise) const
{
  return std::llround(
    std::clamp(this->Numbers(tag, { static_cast<double>(otherwise) }).front(), -1e12, 1e12));
}

std::vector<DicomFile> FindDicomSeries(const std::filesystem::path& path, const Monitor& monitor)
{
  std::error_code error;
  const bool isFolder = std::filesystem::is_directory(path, error);
  DicomFile given{ path, {} };
  if (!isFolder)
  {
    ReadDicomTags(path, given.tags);
    if (!given.tags.hasPixels)
    {
      throw FileError(
        path, ClaimsImage(given.tags) ? "is truncated: it has no pixels" : "holds no image");
    }
    if (given.Integer(Frames, 1) > 1)
    {
      return { given };
    }
  }

  std::string unknownDamage;
  auto all = SortIntoSeries(FilesIn(isFolder ? path : path.parent_path()), unknownDamage, monitor);
  const auto chosen = isFolder
    ? std::ranges::max_element(all, {}, [](const auto& entry) { return entry.second.slices; })
    : all.find(SeriesKey(given.tags));
  if (!unknownDamage.empty() || (chosen != all.end() && !chosen->second.damage.empty()))
  {
    throw Error(unknownDamage.empty() ? chosen->second.damage : unknownDamage);
  }
  if (chosen == all.end() || chosen->second.files.empty())
  {
    throw FileError(path, "holds no DICOM images");
  }

  std::string others;
  for (const auto& [key, series] : all)
  {
    if (isFolder && key != chosen->first && !series.files.empty())
    {
      others += (others.empty() ? "" : ", ") + Describe(series);
    }
  }
  if (!others.empty())
  {
    monitor.Warn(path.string() + ": holds several series, and the largest is read: " +
      Describe(chosen->second) + ". For another, open one of its files: " + others);
  }
  return std::move(chosen->second.files);
}

}
