#include "Images/Core/Slices/BrukerLog.h"

#include "Common/Core/Errors.h"
#include "Images/Core/Formats/SectionHeader.h"

#include <algorithm>

namespace tomotract::scan
{
namespace
{

constexpr const char* SlicePrefixKey = "[File name convention] Filename Prefix";
constexpr const char* ProjectionPrefixKey = "[Acquisition] Filename Prefix";

std::string InReconstruction(const std::string& key)
{
  return "[Reconstruction] " + key;
}

/// Null if the log has none.
const char* PixelSizeKey(const TextHeader& text)
{
  for (const char* key :
    { "[Reconstruction] Pixel Size (um)", "[Reconstruction] Pixel Size (\u00B5m)" })
  {
    if (text.Has(key))
    {
      return key;
    }
  }
  return nullptr;
}

/// Its name tells even where it has been cut short.
bool IsOfReconstruction(const TextHeader& text)
{
  return PixelSizeKey(text) != nullptr || text.Has(InReconstruction("Result File Type")) ||
    Lowered(text.File().path.stem().string()).ends_with("_rec");
}

/// The number that follows `prefix` in the name of a picture, if nothing else does.
std::optional<std::int64_t> NumberAfter(
  const std::string& prefix, const std::filesystem::path& file)
{
  const std::string name = Lowered(file.stem().string());
  const bool isNamed = !prefix.empty() && name.starts_with(Lowered(prefix)) &&
    name.find_first_not_of("0123456789", prefix.size()) == std::string::npos;
  return isNamed && KindOfSlice(file) != SliceKind::None
    ? ParseNumber<std::int64_t>(name.substr(prefix.size()))
    : std::nullopt;
}

}

std::optional<BrukerLog> BrukerLog::Read(const std::filesystem::path& path)
{
  if (Lowered(path.extension().string()) != ".log")
  {
    return std::nullopt;
  }
  try
  {
    TextHeader text = ReadSections(path);
    const bool isLog =
      IsOfReconstruction(text) || (text.Has("[System] Scanner") && text.Has(ProjectionPrefixKey));
    return isLog ? std::optional(BrukerLog(std::move(text))) : std::nullopt;
  }
  catch (const FileError&)
  {
    return std::nullopt;
  }
}

std::vector<BrukerLog> BrukerLog::Among(const Paths& files)
{
  std::vector<BrukerLog> logs;
  for (const std::filesystem::path& file : files)
  {
    if (std::optional<BrukerLog> log = Read(file))
    {
      const bool isNamedAfterSlices =
        log->text.TextOr(SlicePrefixKey, file.stem().string()) == file.stem();
      logs.insert(isNamedAfterSlices ? logs.begin() : logs.end(), std::move(*log));
    }
  }
  return logs;
}

std::optional<std::int64_t> BrukerLog::Count(const std::string& key) const
{
  const std::string field = InReconstruction(key);
  return this->text.Has(field) ? std::optional(this->text.Integers(field, 1).front())
                               : std::nullopt;
}

SliceKind BrukerLog::StatedKind() const
{
  return KindOfSlice("slice." + this->text.TextOr(InReconstruction("Result File Type")));
}

Paths BrukerLog::SlicesAmong(const Paths& files) const
{
  if (!IsOfReconstruction(this->text))
  {
    return {};
  }
  // The scanner's own log is named after the projections, and NRecon adds to it.
  const std::string stem = this->Path().stem().string();
  const bool isScanners = Lowered(stem) == Lowered(this->text.TextOr(ProjectionPrefixKey));
  for (const std::string& prefix : { isScanners ? "" : stem, this->text.TextOr(SlicePrefixKey) })
  {
    Paths named;
    std::ranges::copy_if(files, std::back_inserter(named),
      [&](const auto& file) { return NumberAfter(prefix, file).has_value(); });
    const SliceKind kind = this->StatedKind();
    const auto isOtherKind = [kind](const auto& file) { return KindOfSlice(file) != kind; };
    if (!std::ranges::all_of(named, isOtherKind))
    {
      std::erase_if(named, isOtherKind);
    }
    if (!named.empty())
    {
      return LargestStack(named);
    }
  }
  return {};
}

bool BrukerLog::NamesProjection(const std::filesystem::path& file) const
{
  return KindOfSlice(file) == SliceKind::Tiff &&
    NumberAfter(this->text.TextOr(ProjectionPrefixKey), file).has_value();
}

bool BrukerLog::Fits(SliceKind kind, const PageShape& shape) const
{
  return kind == this->StatedKind() &&
    this->Count("Result Image Width (pixels)").value_or(shape.width) == shape.width &&
    this->Count("Result Image Height (pixels)").value_or(shape.height) == shape.height;
}

void BrukerLog::Describe(const Paths& stack, std::int64_t step, const PageShape& shape,
  PageLayout& layout, const Monitor& monitor)
{
  const char* key = PixelSizeKey(this->text);
  if (key == nullptr)
  {
    this->text.Fail(
      "has no \"Pixel Size (um)\" under [Reconstruction], so it is truncated or damaged. "
      "Move it away to read the slices without it");
  }
  layout.unit = Millimeter;
  layout.spacing = SpacingIn(this->text, key, 1) * Micrometer.FactorTo(Millimeter);
  // Slices are numbered by their section, unless they were renamed.
  const std::int64_t sections = std::max(step, this->Count("Section to Section Step").value_or(1));
  layout.spacing[2] *= static_cast<double>(sections);

  const std::string start = this->Path().string() + ": ";
  if (!this->Fits(this->StatedKind(), shape))
  {
    monitor.Warn(start + "is for slices of another size than " + std::to_string(shape.width) +
      " x " + std::to_string(shape.height) +
      ". They are taken to be cropped: if they were scaled, set Spacing (--spacing)");
  }
  else if (sections > 1 && this->Count("Undersampling factor").value_or(1) > 1)
  {
    monitor.Warn(start +
      "is undersampled and skips sections. A section is taken to be as deep as a pixel is wide");
  }
  const std::int64_t expected = this->SliceCount();
  if (!stack.empty() && step <= this->Count("Section to Section Step").value_or(1) &&
    expected > 0 && std::ssize(stack) != expected)
  {
    const bool hasMore = std::ssize(stack) > expected;
    monitor.Warn(start + "lists " + std::to_string(expected) + " slices, but " +
      (hasMore ? "" : "only ") + std::to_string(stack.size()) + " are there, from " +
      stack.front().filename().string() + " to " + stack.back().filename().string() +
      (hasMore ? ". Some may be left from another reconstruction" : ""));
  }
}

std::int64_t BrukerLog::SliceCount() const
{
  if (const auto count = this->Count("Sections Count"))
  {
    return *count;
  }
  const auto first = this->Count("First Section");
  const auto last = this->Count("Last Section");
  const std::int64_t step = this->Count("Section to Section Step").value_or(1);
  const bool isRange = first && last && *first >= 0 && *last >= *first && *last < INT32_MAX;
  return isRange && step > 0 ? (*last - *first) / step + 1 : 0;
}

void BrukerLog::FailForLackOfSlices() const
{
  if (!IsOfReconstruction(this->text))
  {
    this->text.Fail(
      "describes how a scan was taken, and the pictures beside it are projections, not "
      "slices. Reconstruct them with NRecon, and open the log that it writes");
  }
  const std::string prefix = this->text.TextOr(SlicePrefixKey, this->Path().stem().string());
  this->text.Fail("is the log of a stack, but no PNG, BMP or TIFF slices whose names start with " +
    Quote(prefix) + " are beside it");
}

}
