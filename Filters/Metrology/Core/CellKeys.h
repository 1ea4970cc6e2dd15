#pragma once

#include "Common/Core/Grid/Volume.h"

#include <algorithm>

/// Sparse sets of a grid's cells, as sorted numbers.
namespace tomotract::metrology
{

using CellKey = std::int64_t;

constexpr int KeyBits = 21;
/// Coordinates may be a little below 0.
constexpr std::int64_t KeyBias = 1024;
constexpr std::int64_t LongestKeyedSide = 2'000'000;

/// Keys rise with z, then y, then x.
inline CellKey KeyOf(const Index& cell)
{
  return (cell[2] + KeyBias) << (2 * KeyBits) | (cell[1] + KeyBias) << KeyBits |
    (cell[0] + KeyBias);
}

inline Index CellOf(CellKey key)
{
  constexpr CellKey Mask = (CellKey{ 1 } << KeyBits) - 1;
  return { (key & Mask) - KeyBias, (key >> KeyBits & Mask) - KeyBias,
    (key >> (2 * KeyBits)) - KeyBias };
}

inline Index CellOf(Point position)
{
  return { static_cast<std::int64_t>(std::floor(position[0])),
    static_cast<std::int64_t>(std::floor(position[1])),
    static_cast<std::int64_t>(std::floor(position[2])) };
}

/// Calls `visit` with the place in `sorted` of every cell that lies in `cells`.
template <typename Visit>
void ForKeysIn(std::span<const CellKey> sorted, const VoxelRange& cells, Visit&& visit)
{
  auto at = sorted.begin();
  for (std::int64_t z = cells.first[2]; z < cells.end[2]; ++z)
  {
    for (std::int64_t y = cells.first[1]; y < cells.end[1]; ++y)
    {
      const CellKey first = KeyOf({ cells.first[0], y, z });
      for (at = std::lower_bound(at, sorted.end(), first);
           at != sorted.end() && *at < first + cells.Size(0); ++at)
      {
        visit(static_cast<std::size_t>(at - sorted.begin()));
      }
    }
  }
}

/// The cell and the 26 that touch it.
inline VoxelRange CellsAround(CellKey key)
{
  const Index cell = CellOf(key);
  return Grown({ cell, { cell[0] + 1, cell[1] + 1, cell[2] + 1 } }, 1);
}

}
