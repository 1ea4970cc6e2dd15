#include "Fibers/Core/Selection/TriangleMarker.h"

#include "Fibers/Core/Selection/SegmentMath.h"

namespace tomotract
{
namespace
{

/// Halves a box of cells for as long as the test of separating axes finds the triangle in it.
class TriangleMarker
{
public:
  using Cell = SideGrid::Cell;
  using Side = Region::Side;

  static void Mark(
    const std::array<Vector, 3>& corners, const Cell& counts, std::vector<Side>& sides)
  {
    Cell first;
    Cell end;
    for (int axis = 0; axis < 3; ++axis)
    {
      const auto [low, high] =
        std::minmax({ corners[0][axis], corners[1][axis], corners[2][axis] });
      first[axis] = static_cast<int>(low - Slack);
      end[axis] = static_cast<int>(high + Slack) + 1;
    }
    TriangleMarker{ corners, counts, sides }.MarkBox(first, end);
  }

  const std::array<Vector, 3>& corners;
  const Cell& counts;
  std::vector<Side>& sides;

private:
  static constexpr double Slack = 1e-3;

  void MarkBox(const Cell& first, const Cell& end) const
  {
    const Cell size = { end[0] - first[0], end[1] - first[1], end[2] - first[2] };
    const auto longest = std::ranges::max_element(size) - size.begin();
    if (size[longest] == 1)
    {
      Side& side =
        this->sides[first[0] + this->counts[0] * (first[1] + this->counts[1] * first[2])];
      if (side != Side::Unsure && this->Touches(first, end))
      {
        side = Side::Unsure;
      }
    }
    else if (size[longest] == 2 || this->Touches(first, end))
    {
      Cell lowerEnd = end;
      Cell upperFirst = first;
      lowerEnd[longest] = upperFirst[longest] = first[longest] + size[longest] / 2;
      this->MarkBox(first, lowerEnd);
      this->MarkBox(upperFirst, end);
    }
  }

  bool Touches(const Cell& first, const Cell& end) const
  {
    using namespace segments;
    Vector center;
    Vector half;
    for (int axis = 0; axis < 3; ++axis)
    {
      center[axis] = (first[axis] + end[axis]) / 2.0;
      half[axis] = (end[axis] - first[axis]) / 2.0 + Slack;
    }
    const Vector a = this->corners[0] - center;
    const Vector b = this->corners[1] - center;
    const Vector c = this->corners[2] - center;
    const auto separates = [&](const Vector& axis)
    {
      const double reach = Dot(half, { std::abs(axis[0]), std::abs(axis[1]), std::abs(axis[2]) });
      const auto [low, high] = std::minmax({ Dot(a, axis), Dot(b, axis), Dot(c, axis) });
      return low > reach || high < -reach;
    };
    const std::array edges = { b - a, c - b, a - c };
    return !separates(Cross(edges[0], edges[1])) &&
      std::ranges::none_of(edges,
        [&](const Vector& edge)
        {
          return separates({ 0, edge[2], -edge[1] }) || separates({ -edge[2], 0, edge[0] }) ||
            separates({ edge[1], -edge[0], 0 });
        });
  }
};

}

void MarkTriangle(const std::array<Vector, 3>& corners, const SideGrid::Cell& counts,
  std::vector<Region::Side>& sides)
{
  TriangleMarker::Mark(corners, counts, sides);
}

}
