#pragma once

#include <array>
#include <cstdint>
#include <vector>

/// How a surface passes through a cell, which is the cube between eight voxels. Corner c lies at
/// its bits, x lowest. Edge e runs along axis e / 4, and its two lowest bits place it on the next
/// two axes.
namespace tomotract::metrology
{

constexpr int CellEdges = 12;

constexpr int AxisOf(int edge)
{
  return edge / 4;
}

constexpr int FirstCornerOf(int edge)
{
  return (edge & 1) << (AxisOf(edge) + 1) % 3 | (edge >> 1 & 1) << (AxisOf(edge) + 2) % 3;
}

/// Inside corners that meet only across a face's diagonal stay apart. That depends on the face
/// alone, so neighbors agree.
struct CellCase
{
  /// The edges that each sheet crosses, counterclockwise from outside. A fan from the first has no
  /// diagonal in a face of the cell, where the neighbor might have the same one.
  std::vector<std::vector<int>> sheets;
  /// -1 for an edge that is not crossed.
  std::array<int, CellEdges> sheetOfEdge{};
  /// For each side, as 2 * axis + 1 for the upper one: whether one sheet crosses it twice.
  std::array<bool, 6> isCrossedTwice{};
};

/// `inside` has a bit for each corner.
const CellCase& CaseOf(std::uint8_t inside);

}
