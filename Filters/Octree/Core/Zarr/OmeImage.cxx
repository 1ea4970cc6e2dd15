#include "Octree/Core/Zarr/OmeImage.h"

#include "Common/Core/Io/Text.h"
#include "Octree/Core/Levels.h"
#include "Octree/Core/OctreeFiles.h"
#include "Octree/Core/Zarr/OmeGroups.h"
#include "Octree/Core/Zarr/SeriesXml.h"

namespace tomotract::octree
{
namespace
{

constexpr std::size_t MaxLevels = 64;
constexpr const char* TransformationsKey = "coordinateTransformations";

/// Names that are merely different do no harm, but swapped ones leave two readings.
void CheckDimensionNames(const OmeAxes& axes, const ZarrArray& array)
{
  const std::vector<std::string>& names = array.dimensionNames;
  for (std::size_t axis = 0; axis < names.size(); ++axis)
  {
    if (names[axis] != axes.names[axis] && std::ranges::count(names, axes.names[axis]) > 0)
    {
      throw FileError(
        array.metadata, "has its dimension_names in another order than its image's axes");
    }
  }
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
  for (const JsonValue& holder : { dataset, multiscale })
  {
    if (holder.Has(TransformationsKey))
    {
      ApplyTransformations(holder[TransformationsKey], axes, placement);
    }
  }
  Level level{ { .space = { axes.unit } }, { 1, 1, 1 } };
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
        Dot(grid.steps[axis], finer.steps[axis]) > 0;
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

/// Where `size` voxels lie that cover those of `fine`, for a store that does not say.
VoxelGrid CoveringGrid(const VoxelGrid& fine, const Index& size)
{
  VoxelGrid grid = fine;
  grid.size = size;
  for (int axis = 0; axis < 3; ++axis)
  {
    const std::int64_t before = fine.size[axis];
    const auto isLeftBy = [&](std::int64_t factor)
    { return size[axis] == before / factor || size[axis] == DivideUp(before, factor); };
    const double ratio = static_cast<double>(before) / static_cast<double>(size[axis]);
    const std::int64_t nearest = std::max(std::llround(ratio), 1LL);
    // Writers round an odd size either way, and most of them halve.
    const double factor = ratio > 1 && isLeftBy(2) ? 2
      : isLeftBy(nearest)                          ? static_cast<double>(nearest)
                                                   : ratio;
    grid.origin = grid.origin + fine.steps[axis] * ((factor - 1) / 2);
    grid.steps[axis] = fine.steps[axis] * factor;
  }
  return grid;
}

/// Has the axes of the upright `levels` run along `directions`, with `pivot` staying where it is.
void TurnLevels(std::vector<Level>& levels, Vector pivot, const std::array<Vector, 3>& directions)
{
  for (Level& level : levels)
  {
    const VoxelGrid upright = level.grid;
    level.grid.origin = pivot;
    for (int axis = 0; axis < 3; ++axis)
    {
      level.grid.steps[axis] = directions[axis] * upright.steps[axis][axis];
      level.grid.origin =
        level.grid.origin + directions[axis] * (upright.origin[axis] - pivot[axis]);
    }
  }
}

void MakeAnatomical(std::vector<Level>& levels)
{
  for (Level& level : levels)
  {
    level.grid = level.grid.In(Millimeter);
    level.grid.space = RasMillimeters;
  }
}

void ReadOurAttribute(const JsonValue& attribute, OmeImage& image)
{
  const std::int64_t version = attribute["version"].Integer(1, std::numeric_limits<int>::max());
  if (version > AttributeVersion)
  {
    attribute.Fail("is of version " + std::to_string(version) +
      ", but this Tomotract reads up to " + std::to_string(AttributeVersion) + ": use a newer one");
  }
  image.hasStatistics = attribute["statistics"].IsTrue();
  if (attribute.Has("values"))
  {
    image.meaning.kind = ValueKindNamed(attribute["values"].Text());
  }
  if (attribute.Has("degrees_of_freedom"))
  {
    std::ranges::copy(
      attribute["degrees_of_freedom"].Numbers(2), image.meaning.degreesOfFreedom.begin());
  }
  std::array<Vector, 3> directions{};
  for (int axis = 0; axis < 3; ++axis)
  {
    std::ranges::copy(
      attribute["directions"][{ "xyz"[axis] }].Numbers(3), directions[axis].begin());
  }
  TurnLevels(image.levels, image.levels[0].grid.origin, directions);
  // Before there was this member, only anatomical scans were given a unit.
  if (attribute.TextOr("space", image.axes.unit == Millimeter ? "RAS" : "") == "RAS")
  {
    MakeAnatomical(image.levels);
  }
}

/// Other tools add labels to an image as they see it, which is without our attribute.
void LayOverImage(const std::filesystem::path& labeled, bool isPlaced, OmeImage& labels)
{
  const VoxelGrid grid = ReadOmeImage(labeled).levels[0].grid;
  if (!isPlaced)
  {
    const VoxelGrid* finer = &grid;
    for (Level& level : labels.levels)
    {
      level.grid = CoveringGrid(*finer, level.grid.size);
      finer = &level.grid;
    }
  }
  else if (ReadAttributes(labeled).Has("tomotract"))
  {
    for (Level& level : labels.levels)
    {
      level.grid = grid.space.unit.IsKnown() ? level.grid.In(grid.space.unit) : level.grid;
      level.grid.space.isAnatomical = grid.space.isAnatomical;
    }
    std::array<Vector, 3> directions{};
    std::ranges::transform(grid.steps, directions.begin(), Unit<double>);
    TurnLevels(labels.levels, grid.origin, directions);
  }
}

std::string ReadVersion(const JsonValue& ome, const JsonValue& multiscale)
{
  std::string version =
    ome.TextOr("version", multiscale.TextOr("version", multiscale.Has("axes") ? "0.4" : "0.1"));
  if (!version.starts_with("0.") || version.find_first_of("12345") != 2)
  {
    ome.Fail("is OME-Zarr " + Quote(version) + ", but only 0.1 to 0.5 can be read");
  }
  return version;
}

}

OmeImage ReadOmeImage(const std::filesystem::path& path, const std::string& labelImage)
{
  OmeImage image;
  // Chunks are read long after this, from whatever the working folder then is.
  image.folder = FindImage(FolderOfStore(AbsolutePath(path)), image.warnings);
  if (!labelImage.empty())
  {
    image.folder = FindImage(FindLabelImage(image.folder, labelImage), image.warnings);
  }
  const JsonValue attributes = ReadAttributes(image.folder);
  const JsonValue ome = OmePart(attributes);
  const std::vector<JsonValue> multiscales = ome["multiscales"].Items(1, MaxListItems);
  const JsonValue& multiscale = multiscales.front();
  if (multiscales.size() > 1)
  {
    image.warnings.push_back(
      image.folder.string() + ": has several multiscales; the first is read");
  }
  image.version = ReadVersion(ome, multiscale);
  const std::vector<JsonValue> datasets = multiscale["datasets"].Items(1, MaxLevels);
  for (const JsonValue& dataset : datasets)
  {
    image.arrays.push_back(ReadZarrArray(image.folder / ReadInnerPath(dataset["path"])));
  }
  image.axes = multiscale.Has("axes") || image.version >= "0.3" ? ReadOmeAxes(multiscale["axes"])
                                                                : ImpliedOmeAxes(image.arrays[0]);
  const bool isPlaced = datasets[0].Has(TransformationsKey) || multiscale.Has(TransformationsKey);
  for (std::size_t number = 0; number < datasets.size(); ++number)
  {
    Level level = ReadLevel(datasets[number], multiscale, image.axes, image.arrays[number]);
    if (number == 0 && !isPlaced)
    {
      TakeSpacingFromXml(image.folder, level.grid);
    }
    if (number > 0 && !datasets[number].Has(TransformationsKey))
    {
      level.grid = CoveringGrid(image.levels.back().grid, level.grid.size);
    }
    image.levels.push_back(level);
    CheckDimensionNames(image.axes, image.arrays[number]);
  }

  const std::optional<std::filesystem::path> labeled = FindLabeledImage(image.folder);
  image.meaning.kind = labeled || ome.Has("image-label") ? ValueKind::Label : ValueKind::Unknown;
  if (attributes.Has("tomotract"))
  {
    ReadOurAttribute(attributes["tomotract"], image);
  }
  else if (image.axes.rasDirections)
  {
    TurnLevels(image.levels, {}, *image.axes.rasDirections);
    MakeAnatomical(image.levels);
  }
  else if (labeled)
  {
    LayOverImage(*labeled, isPlaced, image);
  }
  CheckLevels(image, multiscale);
  return image;
}

}
