#include "Images/Core/Slices/TiffDescription.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/Text.h"
#include "Images/Core/Formats/AxisUnits.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <map>

namespace tomotract::scan
{
namespace
{

/// ImageJ's lines "key=value", or the same keys in tifffile's JSON.
struct DescribedFields
{
  std::string Text(const std::string& key) const
  {
    const auto field = this->values.find(key);
    return field == this->values.end() ? "" : field->second;
  }

  std::optional<double> Find(const std::string& key) const
  {
    if (!this->values.contains(key))
    {
      return std::nullopt;
    }
    const std::optional<double> number = ParseNumber<double>(this->Text(key));
    if (!number || !std::isfinite(*number))
    {
      throw FileError(this->path,
        "has " + Quote(this->Text(key)) + " for " + Quote(key) + ", which is no number");
    }
    return number;
  }

  std::int64_t Count(const std::string& key, std::int64_t otherwise) const
  {
    const std::optional<double> count = this->Find(key);
    if (count && (*count < 1 || *count > MostTiffPlanes))
    {
      throw FileError(this->path, "has an impossible number for " + Quote(key));
    }
    return count ? std::llround(*count) : otherwise;
  }

  const std::filesystem::path& path;
  std::map<std::string, std::string> values{};
};

void ReadCalibration(
  const DescribedFields& fields, const TiffNotes& notes, TiffDescription& described)
{
  // Dots per inch are nearly always a default for printing, which ImageJ passes on as a unit.
  const bool hasUnit = !fields.Text("unit").empty() && fields.Text("unit") != "inch";
  if (!hasUnit && !fields.Find("spacing") && !fields.Find("xspacing"))
  {
    return;
  }
  Vector spacing{ 1, 1, 0 };
  for (int axis = 0; axis < 2; ++axis)
  {
    spacing[axis] = notes.pixelsPerUnit[axis] > 0 ? 1 / notes.pixelsPerUnit[axis] : 1;
    // Our writer repeats the tag with all its digits, but other programs change only the tag.
    const double exact = fields.Find("xy"[axis] + std::string("spacing")).value_or(0);
    spacing[axis] = std::abs(exact / spacing[axis] - 1) < 1e-6 ? exact : spacing[axis];
  }
  // ImageJ leaves out a spacing of 1, and one picture has none.
  spacing[2] = std::abs(fields.Find("spacing").value_or(described.images > 1));
  const std::string unit = fields.Text("unit");
  const AxisUnits units(fields.path,
    { unit.empty() && notes.unitIsCentimeter ? "cm" : unit, fields.Text("yunit"),
      fields.Text("zunit") });
  described.spacing = units.InUnit(spacing);
  described.unit = units.unit;
}

void ReadImageJ(
  const std::filesystem::path& path, const TiffNotes& notes, TiffDescription& described)
{
  DescribedFields fields{ path };
  for (const std::string& line : Split(notes.description, "\r\n"))
  {
    if (const std::size_t sign = line.find('='); sign != std::string::npos)
    {
      fields.values.emplace(line.substr(0, sign), Trim(line.substr(sign + 1)));
    }
  }
  described.images = fields.Count("images", 0);
  ReadCalibration(fields, notes, described);
  for (int axis = 0; axis < 3; ++axis)
  {
    described.originInVoxels[axis] = fields.Find("xyz"[axis] + std::string("origin")).value_or(0);
  }
  described.isWholeScan = fields.values.contains("xspacing");
  described.axes = fields.Text("space") == "RAS" ? PatientAxes::Ras : PatientAxes::None;
  described.isShiftedInt16 =
    fields.Find("cf") == 0.0 && fields.Find("c0") == -32768.0 && fields.Find("c1") == 1.0;

  // A plain stack is often saved as channels or frames, which are then its only axis.
  const std::int64_t channels = fields.Count("channels", 1);
  const std::int64_t frames = fields.Count("frames", 1);
  const bool isPlain = described.images <= 1 ||
    (channels == described.images && fields.Text("mode") != "composite") ||
    (frames == described.images && !fields.values.contains("finterval"));
  described.inner = isPlain ? 1 : channels;
  described.outer = isPlain ? 1 : frames;
  if (isPlain && frames > 1)
  {
    described.doubt =
      "calls its pages frames, but gives no time between them. They are taken for slices";
  }
}

/// tifffile notes the shape of the array that it wrote, slowest axis first, and perhaps their
/// names.
void ReadShaped(
  const std::filesystem::path& path, const TiffNotes& notes, TiffDescription& described)
{
  std::string text = notes.description;
  if (text.starts_with("shape=("))
  {
    text = "{\"shape\":[" + text.substr(7, text.find(')') - 7) + "]}";
  }
  const auto json = nlohmann::json::parse(
    text, [](int depth, auto, auto&) { return depth < 3; }, false);
  if (!json.is_object() || !json.contains("shape") || !json["shape"].is_array())
  {
    return;
  }
  DescribedFields fields{ path };
  for (const char* key : { "axes", "unit", "yunit", "zunit" })
  {
    if (json.contains(key) && json[key].is_string())
    {
      fields.values[key] = json[key].get<std::string>();
    }
  }
  if (json.contains("spacing") && json["spacing"].is_number())
  {
    fields.values["spacing"] = json["spacing"].dump();
  }
  ReadCalibration(fields, notes, described);

  std::vector<std::int64_t> sizes;
  for (const nlohmann::json& size : json["shape"])
  {
    sizes.push_back(size.is_number_integer() ? size.get<std::int64_t>() : 0);
  }
  std::string names = Lowered(fields.Text("axes"));
  names = names.size() == sizes.size() ? names : std::string(sizes.size(), 'q');
  // A last axis of one sample is no part of a page, whose own two axes come before it.
  const bool hasSample = sizes.size() > 2 && sizes.back() == 1 && sizes.back() != notes.width;
  const std::size_t ofPages = sizes.size() - std::min<std::size_t>(sizes.size(), hasSample ? 3 : 2);
  const std::string ofPage = names.substr(ofPages);
  if (ofPage.find_first_of("tc") < 2)
  {
    throw FileError(path,
      "has the axes " + Quote(fields.Text("axes")) +
        ", so its pages are no slices: save it with Y and X last");
  }
  names.resize(ofPages);
  std::size_t depthAxis = names.find_last_of("xyz");
  for (std::size_t axis = ofPages; depthAxis == std::string::npos && axis-- > 0;)
  {
    depthAxis = names[axis] != 't' && names[axis] != 'c' && sizes[axis] > 1 ? axis : depthAxis;
  }
  if (const std::string inSpace = depthAxis < ofPages ? names[depthAxis] + ofPage.substr(0, 2) : "";
      std::ranges::is_permutation(inSpace, std::string_view("xyz")))
  {
    described.worldAxes = { inSpace[2] - 'x', inSpace[1] - 'x', inSpace[0] - 'x' };
  }
  std::int64_t planes = 1;
  for (std::size_t axis = 0; axis < ofPages; ++axis)
  {
    if (sizes[axis] < 1 || sizes[axis] > MostTiffPlanes / planes)
    {
      throw FileError(path, "has an impossible \"shape\"");
    }
    planes *= sizes[axis];
    (axis < depthAxis ? described.outer : described.inner) *= axis == depthAxis ? 1 : sizes[axis];
  }
  described.images = planes > 1 ? planes : 0;
}

}

TiffDescription::TiffDescription(const std::filesystem::path& path, const TiffNotes& notes)
{
  this->orientation = notes.orientation;
  if (notes.unitIsCentimeter && notes.pixelsPerUnit[0] > 0 && notes.pixelsPerUnit[1] > 0)
  {
    this->spacing = { 10 / notes.pixelsPerUnit[0], 10 / notes.pixelsPerUnit[1], 0 };
    this->unit = Millimeter;
  }
  const std::string& text = notes.description;
  if (text.starts_with("ImageJ="))
  {
    ReadImageJ(path, notes, *this);
  }
  else if (text.starts_with('{') || text.starts_with("shape=("))
  {
    ReadShaped(path, notes, *this);
  }
  else if (text.find("<OME") != std::string::npos || text.find(":OME ") != std::string::npos)
  {
    ReadOmeXml(path, text, *this);
  }
}

}
