#include "Representations/Octree/Core/Tiles/EmptySpace.h"

namespace tomotract::octree
{
namespace
{

constexpr std::uint8_t Farthest = 255;

/// Lowers each distance to one more than that of a neighbor that comes before it in `direction`.
void Sweep(std::vector<std::uint8_t>& distances, const Index& padded, std::int64_t direction)
{
  const auto begin = [&](int axis) { return direction > 0 ? 1 : padded[axis] - 2; };
  const auto isInside = [&](int axis, std::int64_t at) { return at >= 1 && at < padded[axis] - 1; };
  const std::int64_t row = padded[0];
  const std::int64_t layer = row * padded[1];
  for (std::int64_t z = begin(2); isInside(2, z); z += direction)
  {
    for (std::int64_t y = begin(1); isInside(1, y); y += direction)
    {
      for (std::int64_t x = begin(0); isInside(0, x); x += direction)
      {
        std::uint8_t* here = &distances[z * layer + y * row + x];
        int nearest = here[-direction];
        for (const std::int64_t line : { row, layer - row, layer, layer + row })
        {
          const std::uint8_t* other = here - direction * line;
          nearest = std::min<int>({ nearest, other[-1], other[0], other[1] });
        }
        *here = static_cast<std::uint8_t>(std::min<int>(*here, nearest + 1));
      }
    }
  }
}

}

VoxelRange MeasureEmptySpace(const Index& tiles, std::span<PageEntry> entries)
{
  const Index padded{ tiles[0] + 2, tiles[1] + 2, tiles[2] + 2 };
  std::vector<std::uint8_t> distances(VoxelRange{ {}, padded }.Count(), Farthest);
  const auto forEachTile = [&](auto&& visit)
  {
    PageEntry* entry = entries.data();
    for (Index tile{}; tile[2] < tiles[2]; ++tile[2])
    {
      for (tile[1] = 0; tile[1] < tiles[1]; ++tile[1])
      {
        std::uint8_t* row = &distances[((tile[2] + 1) * padded[1] + tile[1] + 1) * padded[0] + 1];
        for (tile[0] = 0; tile[0] < tiles[0]; ++tile[0])
        {
          visit(tile, *entry++, row[tile[0]]);
        }
      }
    }
  };

  VoxelRange filled{ tiles, {} };
  forEachTile(
    [&](const Index& tile, const PageEntry& entry, std::uint8_t& distance)
    {
      for (int axis = 0; axis < 3 && entry.GetKind() != PageEntry::Empty; ++axis)
      {
        distance = 0;
        filled.first[axis] = std::min(filled.first[axis], tile[axis]);
        filled.end[axis] = std::max(filled.end[axis], tile[axis] + 1);
      }
    });
  Sweep(distances, padded, 1);
  Sweep(distances, padded, -1);
  forEachTile(
    [](const Index&, PageEntry& entry, std::uint8_t distance)
    {
      if (distance > 0)
      {
        entry.Set(PageEntry::Empty, distance);
      }
    });
  return filled.end[0] > 0 ? filled : VoxelRange{};
}

}
