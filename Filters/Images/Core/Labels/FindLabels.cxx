#include "Images/Core/Labels/FindLabels.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Grid/Labels.h"
#include "Common/Core/Io/Text.h"
#include "Images/Core/ChangedHeader.h"
#include "Images/Core/Labels/LabelFile.h"

#include <cstring>
#include <set>

namespace tomotract::scan
{
namespace
{

struct ValueSurvey
{
  /// Of those that are neither 0 nor NaN. A few are enough to judge by.
  std::set<double> values;
  bool areWhole = true;
  std::int64_t voxels = 0;
  std::int64_t likeTheLast = 0;

  bool IsPatchy() const { return this->areWhole && 2 * this->likeTheLast >= this->voxels; }

  bool IsListedIn(const LabelTable& table) const
  {
    const auto listed = std::ranges::count_if(
      this->values, [&](double value) { return FindLabel(table, value) != nullptr; });
    return this->areWhole && listed > 0 && 10 * listed >= 8 * std::ssize(this->values);
  }
};

ValueSurvey SurveyValues(const ScanSource& source)
{
  constexpr std::int64_t MostVoxels = 1 << 26;
  constexpr std::size_t MostValues = 1 << 16;
  const ScanHeader& header = source.Header();
  const Index& size = header.storedGrid.size;
  const std::int64_t slices =
    std::clamp<std::int64_t>(MostVoxels / (size[0] * size[1]), 1, size[2]);
  ValueSurvey survey;
  const auto count = [&]<typename Value>(Value value, std::span<const std::byte> bytes)
  {
    double last = 0;
    for (std::size_t at = 0; at < bytes.size(); at += sizeof value)
    {
      std::memcpy(&value, &bytes[at], sizeof value);
      const auto number = static_cast<double>(value);
      if (std::abs(number) > 0)
      {
        ++survey.voxels;
        survey.likeTheLast += number == last ? 1 : 0;
        survey.areWhole = survey.areWhole && number == std::trunc(number);
        if (number != last && survey.areWhole && survey.values.size() < MostValues)
        {
          survey.values.insert(number);
        }
      }
      last = number;
    }
  };
  try
  {
    source.Read((size[2] - slices) / 2, (size[2] + slices) / 2,
      [&](const ScanSlice& slice)
      { VisitScalarType(header.type, [&](auto zero) { count(zero, slice.values); }); },
      {});
  }
  catch (const Error&)
  {
    // Whoever reads the voxels reports it.
    survey.areWhole = false;
  }
  return survey;
}

std::filesystem::path WithoutExtensions(const std::filesystem::path& path)
{
  const bool isZipped = Lowered(path.extension().string()) == ".gz";
  return path.parent_path() / (isZipped ? path.stem().stem() : path.stem());
}

bool HasWord(const std::string& name, std::string_view words)
{
  const std::vector<std::string> wanted = Split(words);
  return std::ranges::any_of(Split(name, "_-+. 0123456789"),
    [&](const std::string& word) { return std::ranges::count(wanted, word) > 0; });
}

/// A table of the same stem that lists the values. Other files of that stem are passed over, as
/// BIDS puts a .json beside every scan.
LabelTable TableBeside(
  const ScanHeader& header, const std::function<const ValueSurvey&()>& survey, std::string& failure)
{
  for (const std::filesystem::path& stem :
    { WithoutExtensions(header.path), WithoutExtensions(header.path).concat(".nii"), header.path })
  {
    for (const std::string& ending :
      Split(".tsv .txt .label .lut .ctbl .ctab .csv .json .TSV .TXT .CSV .JSON"))
    {
      const auto path = std::filesystem::path(stem).concat(ending);
      std::error_code ignored;
      try
      {
        if (std::filesystem::is_regular_file(path, ignored))
        {
          if (LabelTable table = ReadLabelTable(path); survey().IsListedIn(table))
          {
            return table;
          }
          throw FileError(path, "does not list the values of " + header.path.filename().string());
        }
      }
      catch (const FileError& error)
      {
        failure = failure.empty() && Lowered(ending) != ".json" ? error.what() : failure;
      }
    }
  }
  return {};
}

}

std::unique_ptr<ScanSource> WithLabels(
  std::unique_ptr<ScanSource> source, const std::filesystem::path& table, const Monitor& monitor)
{
  ScanHeader header = source->Header();
  if (!table.empty())
  {
    header.meaning = { .kind = ValueKind::Label, .labels = ReadLabelTable(table) };
    return WithHeader(std::move(source), std::move(header));
  }
  if (header.components > 1 || header.meaning.IsStatistic())
  {
    return source;
  }
  std::optional<ValueSurvey> found;
  const auto survey = [&]() -> const ValueSurvey&
  { return found ? *found : found.emplace(SurveyValues(*source)); };
  std::string failure;
  LabelTable labels = TableBeside(header, survey, failure);

  const std::string name = Lowered(WithoutExtensions(header.path).filename().string());
  const bool isFreeSurfers = HasWord(name, "aseg aparc aparcaseg wmparc synthseg");
  const bool isNamedSo = isFreeSurfers ||
    HasWord(name,
      "dseg seg segmentation segmented label labels labelmap parc parcellation atlas "
      "maxprob rois");
  if (!header.meaning.IsLabels() && labels.empty() && !(isNamedSo && survey().IsPatchy()))
  {
    return source;
  }
  if (labels.empty() && !failure.empty())
  {
    monitor.Warn(failure + ". The labels get no names from it");
  }
  header.meaning = { .kind = ValueKind::Label,
    .labels = labels.empty() && isFreeSurfers ? FreeSurferLabels() : labels };
  return WithHeader(std::move(source), std::move(header));
}

}
