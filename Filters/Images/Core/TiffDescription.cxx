#include "Images/Core/TiffDescription.h"

#include "Common/Core/Errors.h"
#include "Images/Core/TextHeader.h"

namespace tomotract::scan
{
namespace
{

/// Finds `key=number` at the start of a line, or `key="number"` after a space.
struct Fields
{
  std::optional<double> Find(const std::string& key) const
  {
    const std::string lead = this->isXml ? ' ' + key + "=\"" : '\n' + key + '=';
    const std::size_t at = this->text.find(lead);
    if (at == std::string_view::npos)
    {
      return std::nullopt;
    }
    const std::string_view rest = this->text.substr(at + lead.size());
    const std::string_view value = Trim(rest.substr(0, rest.find_first_of("\n\"")));
    const std::optional<double> number = ParseNumber<double>(value);
    if (!number || !std::isfinite(*number))
    {
      throw FileError(
        this->path, "has " + Quote(value) + " for " + Quote(key) + ", which is no number");
    }
    return number;
  }

  std::int64_t Count(const std::string& key, std::int64_t otherwise) const
  {
    const std::optional<double> count = this->Find(key);
    if (count && (*count < 1 || *count > 1e9))
    {
      throw FileError(this->path, "has an impossible number for " + Quote(key));
    }
    return count ? std::llround(*count) : otherwise;
  }

  const std::filesystem::path& path;
  std::string_view text;
  bool isXml = false;
};

}

TiffDescription::TiffDescription(const std::filesystem::path& path, const TiffNotes& notes)
{
  const std::string& text = notes.description;
  const bool isImageJ = text.starts_with("ImageJ=");
  const bool isOme = !isImageJ && text.find("<OME") != std::string::npos;
  const Fields fields{ path, text, isOme };
  // Dots per inch are nearly always a default for printing, which ImageJ passes on as a unit.
  const bool hasUnit =
    text.find("\nunit=") != std::string::npos && text.find("\nunit=inch") == std::string::npos;
  const bool isCalibrated = isImageJ && (hasUnit || fields.Find("spacing"));
  if ((isCalibrated || notes.unitIsCentimeter) && notes.pixelsPerUnit[0] > 0 &&
    notes.pixelsPerUnit[1] > 0)
  {
    const double unit = isCalibrated ? 1 : 10;
    this->spacing = { unit / notes.pixelsPerUnit[0], unit / notes.pixelsPerUnit[1], 0 };
  }
  if (isOme)
  {
    if (fields.Count("SizeC", 1) > 1 || fields.Count("SizeT", 1) > 1)
    {
      throw FileError(path, "is an OME-TIFF of several channels or times: use the OME TIFF Reader");
    }
    for (int axis = 0; axis < 3; ++axis)
    {
      this->spacing[axis] =
        fields.Find(std::string("PhysicalSize") + "XYZ"[axis]).value_or(this->spacing[axis]);
    }
  }
  if (!isImageJ)
  {
    return;
  }
  this->images = fields.Count("images", 0);
  // ImageJ leaves out a spacing of 1, and one picture has none.
  this->spacing[2] = std::abs(fields.Find("spacing").value_or(isCalibrated && this->images > 1));
  for (int axis = 0; axis < 3; ++axis)
  {
    this->originInVoxels[axis] = fields.Find("xyz"[axis] + std::string("origin")).value_or(0);
  }
  // A plain stack is often saved as channels or frames, which are then its only axis.
  const std::int64_t storedChannels = fields.Count("channels", 1);
  const std::int64_t storedFrames = fields.Count("frames", 1);
  if (storedChannels != this->images && storedFrames != this->images && this->images > 1)
  {
    this->channels = storedChannels;
    this->frames = storedFrames;
  }
  this->isShiftedInt16 =
    fields.Find("cf") == 0.0 && fields.Find("c0") == -32768.0 && fields.Find("c1") == 1.0;
}

}
