#include "Common/Core/Errors.h"
#include "Common/Core/Io/Text.h"
#include "Images/Core/Formats/AxisUnits.h"
#include "Images/Core/Slices/TiffDescription.h"

#include <pugixml.hpp>

#include <algorithm>
#include <map>
#include <numeric>

namespace tomotract::scan
{
namespace
{

/// With or without the prefix of a namespace.
std::vector<pugi::xml_node> ChildrenNamed(pugi::xml_node parent, std::string_view name)
{
  std::vector<pugi::xml_node> found;
  for (const pugi::xml_node child : parent.children())
  {
    if (const std::string_view full = child.name(); full.substr(full.find(':') + 1) == name)
    {
      found.push_back(child);
    }
  }
  return found;
}

pugi::xml_node ChildNamed(pugi::xml_node parent, std::string_view name)
{
  const std::vector<pugi::xml_node> found = ChildrenNamed(parent, name);
  return found.empty() ? pugi::xml_node() : found.front();
}

template <typename Value>
Value OmeNumber(
  const std::filesystem::path& path, pugi::xml_node node, const std::string& key, Value otherwise)
{
  const pugi::xml_attribute attribute = node.attribute(key.c_str());
  const auto number = attribute ? ParseNumber<Value>(Trim(attribute.value())) : otherwise;
  if (!number || !(*number >= 0 && *number < static_cast<Value>(1e18)))
  {
    throw FileError(path,
      "has " + Quote(attribute.value()) + " for " + Quote(key) + ", which is no possible number");
  }
  return *number;
}

void ReadPhysicalSizes(
  const std::filesystem::path& path, pugi::xml_node pixels, TiffDescription& described)
{
  Vector sizes{};
  std::array<std::string, 3> names;
  for (int axis = 0; axis < 3; ++axis)
  {
    const std::string key = std::string("PhysicalSize") + "XYZ"[axis];
    sizes[axis] = OmeNumber(path, pixels, key, 0.0);
    names[axis] = pixels.attribute((key + "Unit").c_str()).as_string("\u00B5m");
    // The tags may tell what the XML does not.
    if (sizes[axis] == 0)
    {
      sizes[axis] = described.unit.IsKnown() ? described.spacing[axis] : 0;
      names[axis] = sizes[axis] > 0 ? described.unit.Name() : "";
    }
  }
  if (sizes[0] > 0)
  {
    const AxisUnits units(path, names);
    described.spacing = units.InUnit(sizes);
    described.unit = units.unit;
  }
  else if (sizes[2] > 0)
  {
    described.spacing[2] = sizes[2];
  }
}

/// Each TiffData puts a run of pages at a plane. Those of other files are left out, as -1.
void ReadPlaces(const std::filesystem::path& path, pugi::xml_node root, pugi::xml_node pixels,
  const std::map<char, std::int64_t>& strides, TiffDescription& described)
{
  constexpr std::int64_t mostListed = 1 << 22;
  const std::vector<pugi::xml_node> runs = ChildrenNamed(pixels, "TiffData");
  if (runs.empty() || described.images > mostListed)
  {
    return;
  }
  described.pageOfPlane.assign(described.images, -1);
  std::int64_t placed = 0;
  for (const pugi::xml_node run : runs)
  {
    const std::string_view owner = Trim(ChildNamed(run, "UUID").child_value());
    if (!owner.empty() && root.attribute("UUID") && owner != root.attribute("UUID").value())
    {
      continue;
    }
    const auto number = [&](const std::string& key, std::int64_t otherwise)
    { return std::min(OmeNumber(path, run, key, otherwise), mostListed); };
    std::int64_t plane = 0;
    for (const auto& [name, stride] : strides)
    {
      plane += number(std::string("First") + name, 0) * stride;
    }
    const std::int64_t count = number("PlaneCount",
      number("NumPlanes",
        run.attribute("IFD") ? 1 : described.images - std::min(plane, described.images)));
    placed += count;
    if (plane + count > described.images || placed > described.images)
    {
      throw FileError(path, "has a TiffData beyond its image");
    }
    const auto first = described.pageOfPlane.begin() + plane;
    std::iota(first, first + count, number("IFD", 0));
  }
}

}

void ReadOmeXml(
  const std::filesystem::path& path, const std::string& text, TiffDescription& description)
{
  pugi::xml_document document;
  const pugi::xml_parse_result parsed =
    document.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
  if (!parsed)
  {
    throw FileError(path, std::string("has damaged OME-XML: ") + parsed.description());
  }
  description.isOme = true;
  const pugi::xml_node root = ChildNamed(document, "OME");
  const pugi::xml_node pixels = ChildNamed(ChildNamed(root, "Image"), "Pixels");
  if (!pixels)
  {
    description.doubt =
      "has its OME-XML in another file. Its pages are taken for slices, at a spacing of 1";
    return;
  }
  if (const std::size_t images = ChildrenNamed(root, "Image").size(); images > 1)
  {
    description.doubt = "holds " + std::to_string(images) + " images, of which the first is read";
  }
  ReadPhysicalSizes(path, pixels, description);

  const std::string order = pixels.attribute("DimensionOrder").as_string("XYZCT");
  if (!order.starts_with("XY") || !std::ranges::is_permutation(order, std::string_view("XYZCT")))
  {
    throw FileError(path, "has the impossible DimensionOrder " + Quote(order));
  }
  std::map<char, std::int64_t> strides;
  description.images = 1;
  for (const char name : order.substr(2))
  {
    const auto size = OmeNumber<std::int64_t>(path, pixels, std::string("Size") + name, 1);
    if (size < 1 || size > MostTiffPlanes / description.images)
    {
      throw FileError(path, std::string("has an impossible Size") + name);
    }
    strides[name] = description.images;
    description.images *= size;
    (strides.contains('Z') ? description.outer : description.inner) *= name == 'Z' ? 1 : size;
  }
  ReadPlaces(path, root, pixels, strides, description);
}

}
