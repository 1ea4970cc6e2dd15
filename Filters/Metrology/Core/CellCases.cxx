#include "Metrology/Core/CellCases.h"

#include <algorithm>
#include <bit>

namespace tomotract::metrology
{
namespace
{

int EdgeBetween(int corner, int other)
{
  const int axis = std::countr_zero(static_cast<unsigned>(corner ^ other));
  return 4 * axis + (corner >> (axis + 1) % 3 & 1) + 2 * (corner >> (axis + 2) % 3 & 1);
}

/// Counterclockwise from outside the cell.
std::array<int, 4> CornersOfSide(int side)
{
  const int axis = side / 2;
  const int base = (side & 1) << axis;
  const int u = 1 << (axis + 1) % 3;
  const int v = 1 << (axis + 2) % 3;
  return (side & 1) != 0 ? std::array{ base, base | u, base | u | v, base | v }
                         : std::array{ base, base | v, base | u | v, base | u };
}

bool ShareSide(int edge, int other)
{
  for (int axis = 0; axis < 3; ++axis)
  {
    if (axis != AxisOf(edge) && axis != AxisOf(other) &&
      ((FirstCornerOf(edge) ^ FirstCornerOf(other)) >> axis & 1) == 0)
    {
      return true;
    }
  }
  return false;
}

void TurnToSafeFan(std::vector<int>& sheet)
{
  for (std::size_t turn = 0; turn < sheet.size(); ++turn)
  {
    if (std::none_of(sheet.begin() + 2, sheet.end() - 1,
          [&](int edge) { return ShareSide(sheet.front(), edge); }))
    {
      return;
    }
    std::rotate(sheet.begin(), sheet.begin() + 1, sheet.end());
  }
}

CellCase MakeCase(int inside)
{
  const auto isInside = [inside](int corner) { return (inside >> corner & 1) != 0; };
  // On each side, the surface runs from where its rim enters the material to where it next leaves.
  std::array<int, CellEdges> next{};
  next.fill(-1);
  std::array<std::vector<int>, 6> entries;
  for (int side = 0; side < 6; ++side)
  {
    const std::array<int, 4> corners = CornersOfSide(side);
    for (int from = 0; from < 4; ++from)
    {
      if (!isInside(corners[from]) && isInside(corners[(from + 1) % 4]))
      {
        int last = from + 1;
        while (isInside(corners[(last + 1) % 4]))
        {
          ++last;
        }
        entries[side].push_back(EdgeBetween(corners[from], corners[(from + 1) % 4]));
        next[entries[side].back()] = EdgeBetween(corners[last % 4], corners[(last + 1) % 4]);
      }
    }
  }

  CellCase result;
  result.sheetOfEdge.fill(-1);
  for (int first = 0; first < CellEdges; ++first)
  {
    std::vector<int> sheet;
    for (int edge = first; next[edge] >= 0 && result.sheetOfEdge[edge] < 0; edge = next[edge])
    {
      result.sheetOfEdge[edge] = static_cast<int>(result.sheets.size());
      sheet.push_back(edge);
    }
    if (!sheet.empty())
    {
      TurnToSafeFan(sheet);
      result.sheets.push_back(std::move(sheet));
    }
  }
  for (int side = 0; side < 6; ++side)
  {
    result.isCrossedTwice[side] = entries[side].size() == 2 &&
      result.sheetOfEdge[entries[side][0]] == result.sheetOfEdge[entries[side][1]];
  }
  return result;
}

}

const CellCase& CaseOf(std::uint8_t inside)
{
  static const std::vector<CellCase> cases = []
  {
    std::vector<CellCase> all(256);
    std::generate(all.begin(), all.end(), [corners = 0]() mutable { return MakeCase(corners++); });
    return all;
  }();
  return cases[inside];
}

}
