#include "Octree/Core/OmeImage.h"

#include "Common/Core/Io/Text.h"
#include "Octree/Core/Levels.h"
#include "Octree/Core/OctreeFiles.h"

namespace tomotract::octree
{
namespace
{

using scan::Vector;

constexpr std::size_t MaxLevels = 64;
constexpr std::size_t MaxListItems = 1024;
constexpr std::size_t MaxSeries = 65536;
constexpr std::string_view MetadataNames[] = { "zarr.json", ".zattrs", ".zgroup", ".zarray" };

bool Exists(const std::filesystem::path& path)
{
  std::error_code ignored;
  return std::filesystem::exists(path, ignored);
}

JsonValue ReadAttributes(const std::filesystem::path& folder)
{
  const std::string isArray =
    "is a single Zarr array: open the OME-Zarr image that it is a level of";
  if (Exists(folder / "zarr.json"))
  {
    const JsonValue group(folder / "zarr.json");
    if (group.TextOr("node_type", "group") == "array")
    {
      throw FileError(folder, isArray);
    }
    if (group["zarr_format"].Number() != 3)
    {
      group["zarr_format"].Reject("3");
    }
    // Consolidated metadata only repeats what the arrays say.
    group.RequireKnownMembers(
      { "zarr_format", "node_type", "attributes", "consolidated_metadata" });
    return group.Has("attributes") ? group["attributes"] : group;
  }
  if (Exists(folder / ".zarray"))
  {
    throw FileError(folder, isArray);
  }
  if (!Exists(folder / ".zattrs"))
  {
    throw FileError(folder,
      Exists(folder) ? "is not an OME-Zarr image: it has neither a zarr.json nor a .zattrs"
                     : "cannot be opened: No such file or directory");
  }
  return JsonValue(folder / ".zattrs");
}

JsonValue OmePart(const JsonValue& attributes)
{
  return attributes.Has("ome") ? attributes["ome"] : attributes;
}

std::filesystem::path ReadInnerPath(const JsonValue& json)
{
  std::filesystem::path path = std::filesystem::path(json.Text()).lexically_normal();
  if (path.empty() || path.is_absolute() || *path.begin() == "..")
  {
    json.Reject("a path within the store");
  }
  return path;
}

/// The path of the first image of a bioformats2raw folder, and whether there are more.
std::pair<std::filesystem::path, bool> FindSeries(const std::filesystem::path& folder)
{
  if (Exists(folder / "OME/zarr.json") || Exists(folder / "OME/.zattrs"))
  {
    if (const JsonValue ome = OmePart(ReadAttributes(folder / "OME")); ome.Has("series"))
    {
      const std::vector<JsonValue> series = ome["series"].Items(1, MaxSeries);
      return { ReadInnerPath(series.front()), series.size() > 1 };
    }
  }
  return { "0", HoldsZarrMetadata(folder / "1") };
}

/// Names that are merely different do no harm, but swapped ones leave two readings.
void CheckDimensionNames(const JsonValue& axes, const ZarrArray& array)
{
  const std::vector<JsonValue> items = axes.Items(0, MaxAxes);
  const std::vector<std::string>& names = array.dimensionNames;
  for (std::size_t axis = 0; axis < names.size(); ++axis)
  {
    const std::string name = items[axis].IsText() ? items[axis].Text() : items[axis]["name"].Text();
    if (names[axis] != name && std::ranges::count(names, name) > 0)
    {
      throw FileError(
        array.metadata, "has its dimension_names in another order than its image's axes");
    }
  }
}

JsonValue FindImage(OmeImage& image)
{
  JsonValue attributes = ReadAttributes(image.folder);
  const JsonValue ome = OmePart(attributes);
  if (ome.Has("plate") || ome.Has("well"))
  {
    throw FileError(image.folder, "holds many images: open the folder of one of them");
  }
  if (!ome.Has("multiscales") && ome.Has("bioformats2raw.layout"))
  {
    const auto [first, hasMore] = FindSeries(image.folder);
    if (hasMore)
    {
      image.warnings.push_back(image.folder.string() +
        ": has several series, of which the first is read; for another, open its folder");
    }
    image.folder /= first;
    attributes = ReadAttributes(image.folder);
  }
  if (!OmePart(attributes).Has("multiscales"))
  {
    throw FileError(image.folder, "is a Zarr group, but no OME-Zarr image: it has no multiscales");
  }
  return attributes;
}

/// From indices to the coordinates of OME-Zarr, along x, y and z.
struct Placement
{
  Vector scale{ 1, 1, 1 };
  Vector translation{};
};

void ApplyTransformations(const JsonValue& list, const OmeAxes& axes, Placement& placement)
{
  for (const JsonValue& transformation : list.Items(0, MaxListItems))
  {
    const std::string type = transformation["type"].Text();
    if (type == "identity")
    {
      continue;
    }
    if (type != "scale" && type != "translation")
    {
      transformation["type"].Reject(R"("scale" or "translation")");
    }
    const std::vector<double> numbers = transformation[type].Numbers(axes.count);
    for (int axis = 0; axis < 3; ++axis)
    {
      if (const std::optional<std::size_t>& place = axes.space[axis])
      {
        const double factor = type == "scale" ? numbers[*place] : 1;
        placement.scale[axis] *= factor;
        placement.translation[axis] *= factor;
        placement.translation[axis] += type == "scale" ? 0 : numbers[*place];
      }
    }
  }
}

Level ReadLevel(const JsonValue& dataset, const JsonValue& multiscale, const OmeAxes& axes,
  const ZarrArray& array)
{
  if (array.shape.size() != axes.count)
  {
    throw FileError(array.metadata,
      "has " + std::to_string(array.shape.size()) + " axes, but its image has " +
        std::to_string(axes.count));
  }
  Placement placement;
  ApplyTransformations(dataset["coordinateTransformations"], axes, placement);
  if (multiscale.Has("coordinateTransformations"))
  {
    ApplyTransformations(multiscale["coordinateTransformations"], axes, placement);
  }
  Level level{ {}, { 1, 1, 1 } };
  for (int axis = 0; axis < 3; ++axis)
  {
    if (const std::optional<std::size_t>& place = axes.space[axis])
    {
      level.grid.size[axis] = array.shape[*place];
      level.brickSize[axis] =
        std::min(array.chunkShape[*place], std::max(array.shape[*place], MaxBrickSize));
      level.grid.steps[axis][axis] = placement.scale[axis] * axes.unitFactors[axis];
      level.grid.origin[axis] = placement.translation[axis] * axes.unitFactors[axis];
    }
  }
  return level;
}

void CheckLevels(const OmeImage& image, const JsonValue& multiscale)
{
  for (std::size_t level = 0; level < image.levels.size(); ++level)
  {
    const VoxelGrid& grid = image.levels[level].grid;
    if (!grid.IsUsable())
    {
      multiscale.Fail("gives level " + std::to_string(level) +
        " a scale, translation or direction that is zero or not finite");
    }
    const std::size_t before = level > 0 ? level - 1 : 0;
    const VoxelGrid& finer = image.levels[before].grid;
    bool isCoarser = true;
    for (int axis = 0; axis < 3; ++axis)
    {
      isCoarser = isCoarser && grid.size[axis] <= finer.size[axis] &&
        scan::Dot(grid.steps[axis], finer.steps[axis]) > 0;
    }
    const ZarrArray& array = image.arrays[level];
    const auto isAsLong = [&](const std::optional<std::size_t>& axis)
    { return !axis || array.shape[*axis] == image.SizeAlong(axis); };
    if (!isCoarser || array.type != image.arrays[0].type || !isAsLong(image.axes.time) ||
      !isAsLong(image.axes.channel))
    {
      throw FileError(array.metadata,
        "does not fit the level before: it is larger or mirrored, or has another type or number of "
        "channels or time points");
    }
  }
  if (CountBricks(image.levels) > MaxBricks)
  {
    throw FileError(image.folder,
      "has " + SizeText(image.levels[0].grid.size) + " voxels in more than " +
        std::to_string(MaxBricks) + " chunks, which is the limit");
  }
}

/// Turns the levels about the first voxel of level 0.
void ReadOurAttribute(const JsonValue& attribute, OmeImage& image)
{
  const std::int64_t version = attribute["version"].Integer(1, std::numeric_limits<int>::max());
  if (version > AttributeVersion)
  {
    attribute.Fail("is of version " + std::to_string(version) +
      ", but this Tomotract reads up to " + std::to_string(AttributeVersion) + ": use a newer one");
  }
  image.hasStatistics = attribute["statistics"].IsTrue();
  const Vector pivot = image.levels[0].grid.origin;
  for (Level& level : image.levels)
  {
    const VoxelGrid upright = level.grid;
    level.grid.origin = pivot;
    for (int axis = 0; axis < 3; ++axis)
    {
      const std::vector<double> row = attribute["directions"][{ "xyz"[axis] }].Numbers(3);
      const Vector direction{ row[0], row[1], row[2] };
      level.grid.steps[axis] = scan::Scaled(direction, upright.steps[axis][axis]);
      level.grid.origin =
        scan::Moved(level.grid.origin, direction, upright.origin[axis] - pivot[axis]);
    }
  }
}

}

std::filesystem::path FolderOfStore(const std::filesystem::path& path)
{
  const std::string name = path.filename().string();
  if (!name.empty() && std::ranges::count(MetadataNames, name) == 0)
  {
    return path;
  }
  return path.has_parent_path() || path.empty() ? path.parent_path() : ".";
}

bool HoldsZarrMetadata(const std::filesystem::path& folder)
{
  return std::ranges::any_of(
    MetadataNames, [&](std::string_view name) { return Exists(folder / name); });
}

OmeImage ReadOmeImage(const std::filesystem::path& path)
{
  OmeImage image;
  image.folder = FolderOfStore(path);
  const JsonValue attributes = FindImage(image);
  const JsonValue ome = OmePart(attributes);
  const std::vector<JsonValue> multiscales = ome["multiscales"].Items(1, MaxListItems);
  const JsonValue& multiscale = multiscales.front();
  if (multiscales.size() > 1)
  {
    image.warnings.push_back(
      image.folder.string() + ": has several multiscales; the first is read");
  }
  image.version = ome.TextOr("version", multiscale.TextOr("version", "0.4"));
  if (!image.version.starts_with("0.4") && !image.version.starts_with("0.5"))
  {
    ome.Fail("is OME-Zarr " + Quote(image.version) + ", but only 0.4 and 0.5 can be read");
  }
  image.axes = ReadOmeAxes(multiscale["axes"]);
  for (const JsonValue& dataset : multiscale["datasets"].Items(1, MaxLevels))
  {
    image.arrays.push_back(ReadZarrArray(image.folder / ReadInnerPath(dataset["path"])));
    image.levels.push_back(ReadLevel(dataset, multiscale, image.axes, image.arrays.back()));
    CheckDimensionNames(multiscale["axes"], image.arrays.back());
  }
  if (attributes.Has("tomotract"))
  {
    ReadOurAttribute(attributes["tomotract"], image);
  }
  CheckLevels(image, multiscale);
  return image;
}

}
