#include "Common/Core/Io/ByteOrder.h"
#include "Images/Core/Writers/SavedScan.h"

namespace tomotract::scan
{
namespace
{

/// A type that every reader of MGH knows, and its code. That of uint16 is too recent.
std::pair<ScalarType, std::int32_t> MghTypeFor(ScalarType type)
{
  using enum ScalarType;
  switch (type)
  {
    case UInt8:
      return { UInt8, 0 };
    case Int8:
    case Int16:
      return { Int16, 4 };
    case Float32:
    case Float64:
      return { Float32, 3 };
    default:
      return { Int32, 1 };
  }
}

template <typename Value>
void AppendBigEndian(Bytes& bytes, Value value)
{
  AppendValue(bytes, value);
  SwapBytes<sizeof value>(std::span(bytes).last(sizeof value));
}

}

FileLayout LayOutMgh(const SavedScan& scan)
{
  const VoxelGrid& grid = scan.grid;
  if (grid.space.unit.IsKnown() && grid.space.unit != Millimeter)
  {
    scan.Refuse("the unit " + std::string(grid.space.unit.Name()), ".nrrd");
  }
  if (scan.content != SavedContent::Volumes)
  {
    scan.Refuse("the order and the axes of tensors", ".nii or .nrrd");
  }
  Vector half{};
  std::ranges::transform(
    grid.size, half.begin(), [](std::int64_t size) { return static_cast<double>(size) / 2; });
  const Vector spacings = RoundedToFloats({ grid.Spacing(0), grid.Spacing(1), grid.Spacing(2) });
  const Vector center = RoundedToFloats(grid.PositionOf(half));
  std::array<Vector, 3> directions{};
  VoxelGrid stored{ grid.size, center };
  for (int axis = 0; axis < 3; ++axis)
  {
    directions[axis] = RoundedToFloats(Unit(grid.steps[axis]));
    stored.steps[axis] = directions[axis] * spacings[axis];
    stored.origin = stored.origin + stored.steps[axis] * -half[axis];
  }
  if (!PlacesAlike(grid, stored))
  {
    scan.Refuse("the place of these voxels, which needs more digits", ".nii or .nrrd");
  }

  const auto [type, typeCode] = MghTypeFor(scan.type);
  FileLayout layout{ {}, {}, type, true, scan.volumes };
  constexpr std::int64_t version = 1;
  constexpr std::int64_t degreesOfFreedom = 0;
  for (const std::int64_t number : { version, grid.size[0], grid.size[1], grid.size[2],
         std::ssize(scan.volumes), std::int64_t{ typeCode }, degreesOfFreedom })
  {
    AppendBigEndian(layout.head, static_cast<std::int32_t>(number));
  }
  constexpr std::int16_t hasPlacement = 1;
  AppendBigEndian(layout.head, hasPlacement);
  for (const Vector& vector : { spacings, directions[0], directions[1], directions[2], center })
  {
    for (const double number : vector)
    {
      AppendBigEndian(layout.head, static_cast<float>(number));
    }
  }
  constexpr std::size_t headBytes = 284;
  // Five settings of the scanner, of which the first is the repetition time in milliseconds.
  AppendBigEndian(
    layout.tail, static_cast<float>(std::min(scan.secondsBetweenVolumes * 1000, 1e30)));
  constexpr std::size_t tailBytes = 20;
  layout.head.resize(headBytes);
  layout.tail.resize(tailBytes);
  return layout;
}

}
