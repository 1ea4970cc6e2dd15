#include "Octree/Core/Zarr/SeriesXml.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/InputFile.h"
#include "Common/Core/Io/Text.h"

#include <pugixml.hpp>

namespace tomotract::octree
{
namespace
{

void ParseSeriesXml(const std::filesystem::path& path, pugi::xml_document& document)
{
  constexpr std::uint64_t mostBytes = 256U << 20U;
  const InputFile file(path);
  if (file.Size() > mostBytes)
  {
    throw FileError(path, "has more than " + std::to_string(mostBytes) + " bytes of metadata");
  }
  std::string text(file.Size(), ' ');
  file.Read(0, std::as_writable_bytes(std::span(text)));
  if (const pugi::xml_parse_result parsed = document.load_string(DecodeText(text).c_str()); !parsed)
  {
    throw FileError(path, std::string("is damaged: ") + parsed.description());
  }
}

}

void TakeSpacingFromXml(const std::filesystem::path& folder, VoxelGrid& grid)
{
  const std::filesystem::path root = folder.parent_path();
  const std::filesystem::path path =
    (root.filename() == "data.zarr" ? root.parent_path() : root / "OME") / "METADATA.ome.xml";
  const auto series = ParseNumber<std::uint16_t>(folder.filename().string());
  if (std::error_code ignored; !series || !std::filesystem::exists(path, ignored))
  {
    return;
  }
  pugi::xml_document document;
  ParseSeriesXml(path, document);
  const std::string query =
    "/*/*[local-name()='Image'][" + std::to_string(*series + 1) + "]/*[local-name()='Pixels']";
  const pugi::xml_node pixels = document.select_node(query.c_str()).node();
  for (int axis = 0; axis < 3; ++axis)
  {
    const std::string key = std::string("PhysicalSize") + "XYZ"[axis];
    const pugi::xml_attribute given = pixels.attribute(key.c_str());
    if (!given)
    {
      continue;
    }
    const double size = ParseNumber<double>(Trim(given.value())).value_or(0);
    if (!(size > 0))
    {
      throw FileError(path, "has " + Quote(given.value()) + " for " + key + ", which is no length");
    }
    const pugi::xml_attribute name = pixels.attribute((key + "Unit").c_str());
    const LengthUnit unit =
      name ? LengthUnit::Named(name.value()).value_or(LengthUnit{}) : Micrometer;
    grid.space.unit = axis == 0 ? unit : grid.space.unit;
    grid.steps[axis][axis] = size * unit.FactorTo(grid.space.unit);
  }
}

}
