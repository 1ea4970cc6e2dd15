#include "Fibers/Core/Selection/MeshRegion.h"

#include "Common/Core/MonitorPart.h"
#include "Fibers/Core/Selection/MeshCrossings.h"
#include "Fibers/Core/Selection/SegmentMath.h"
#include "Fibers/Core/Selection/SideGrid.h"

namespace tomotract
{
namespace
{

using namespace segments;
using Cell = SideGrid::Cell;
using Side = Region::Side;

/// Marks the cells of a grid that a triangle touches as unsure, by the test of separating axes.
class TriangleMarker
{
public:
  /// The corners are in cells, and within the grid.
  static void Mark(
    const std::array<Position, 3>& corners, const Cell& counts, std::vector<Side>& sides)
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

  const std::array<Position, 3>& corners;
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
    Position center;
    Position half;
    for (int axis = 0; axis < 3; ++axis)
    {
      center[axis] = (first[axis] + end[axis]) / 2.0;
      half[axis] = (end[axis] - first[axis]) / 2.0 + Slack;
    }
    const Position a = Difference(this->corners[0], center);
    const Position b = Difference(this->corners[1], center);
    const Position c = Difference(this->corners[2], center);
    const auto separates = [&](const Position& axis)
    {
      const double reach = Dot(half, { std::abs(axis[0]), std::abs(axis[1]), std::abs(axis[2]) });
      const auto [low, high] = std::minmax({ Dot(a, axis), Dot(b, axis), Dot(c, axis) });
      return low > reach || high < -reach;
    };
    const std::array edges = { Difference(b, a), Difference(c, b), Difference(a, c) };
    return !separates(Cross(edges[0], edges[1])) &&
      std::ranges::none_of(edges,
        [&](const Position& edge)
        {
          return separates({ 0, edge[2], -edge[1] }) || separates({ -edge[2], 0, edge[0] }) ||
            separates({ edge[1], -edge[0], 0 });
        });
  }
};

/// A grid settles what is clear of the surface. The side of any other point is that of a settled
/// cell in its row, changed at each crossing on the way there.
class MeshRegion final : public Region
{
public:
  MeshRegion(const TriangleMesh& triangles, const Monitor& monitor)
    : mesh(CloseMesh(triangles, PartOf(monitor, 0, 0.5)))
    , crossings(this->mesh)
    , cellsPerStep(CellsAcross / (2 * std::ranges::max(this->mesh.halfSize)))
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      // The outermost cells are clear of the surface.
      this->counts[axis] = static_cast<int>(2 * this->mesh.halfSize[axis] * this->cellsPerStep) + 4;
    }
    std::vector<Side> sides = this->MarkSurface(PartOf(monitor, 0.6, 1));
    this->MarkInside(sides);
    this->grid = SideGrid(this->counts, sides);
  }

  Side Classify(const Position& from, const Position& to, double radius) const override
  {
    const double margin = radius * this->mesh.stepsPerUnit * this->cellsPerStep;
    return this->grid.Classify(this->ToGrid(this->mesh.ToLattice(from)),
      this->ToGrid(this->mesh.ToLattice(to)), { margin, margin, margin });
  }

  bool Contains(const Position& position) const override
  {
    const Side side = this->Classify(position, position, 0);
    return side == Side::Unsure ? this->Encloses(this->mesh.ToLattice(position))
                                : side == Side::Inside;
  }

  void FindInside(
    const Position& from, const Position& to, std::vector<Stretch>& stretches) const override
  {
    if (const Side side = this->Classify(from, to, 0); side != Side::Unsure)
    {
      if (side == Side::Inside)
      {
        stretches.push_back({ 0, 1 });
      }
      return;
    }
    const Position start = this->mesh.ToLattice(from);
    const Position end = this->mesh.ToLattice(to);
    Stretch near{ 0, 1 };
    for (int axis = 0; axis < 3; ++axis)
    {
      const double reach = this->mesh.halfSize[axis] + 1 / this->cellsPerStep;
      if (!Narrow(near, start[axis], end[axis], -reach, reach))
      {
        return;
      }
    }
    const Position first = WithinReach(Along(start, end, near.enter));
    const Position last = WithinReach(Along(start, end, near.leave));
    bool inside = this->Encloses(first);
    thread_local std::vector<double> shares;
    this->crossings.Find(NearestLatticePoint(first), NearestLatticePoint(last), shares);
    shares.push_back(1);
    const std::size_t earlier = stretches.size();
    double enter = near.enter;
    for (const double share : shares)
    {
      const double leave = std::lerp(near.enter, near.leave, share);
      if (inside)
      {
        Append(stretches, earlier, { enter, leave });
      }
      inside = !inside;
      enter = leave;
    }
  }

private:
  static constexpr double CellsAcross = 96;

  /// Cutting a vast segment down can leave its ends anywhere, by rounding.
  static Position WithinReach(Position steps)
  {
    constexpr double Limit = 2.0 * ClosedMesh::Reach;
    for (double& coordinate : steps)
    {
      coordinate = std::fmax(-Limit, std::fmin(coordinate, Limit));
    }
    return steps;
  }

  Position ToGrid(const Position& steps) const
  {
    return { steps[0] * this->cellsPerStep + this->counts[0] / 2.0,
      steps[1] * this->cellsPerStep + this->counts[1] / 2.0,
      steps[2] * this->cellsPerStep + this->counts[2] / 2.0 };
  }

  LatticePoint CenterOf(const Cell& cell) const
  {
    Position steps;
    for (int axis = 0; axis < 3; ++axis)
    {
      steps[axis] = (cell[axis] + 0.5 - this->counts[axis] / 2.0) / this->cellsPerStep;
    }
    return NearestLatticePoint(steps);
  }

  bool AreOnOneSide(const LatticePoint& a, const LatticePoint& b) const
  {
    thread_local std::vector<double> shares;
    this->crossings.Find(a, b, shares);
    return shares.size() % 2 == 0;
  }

  bool Encloses(const Position& steps) const
  {
    const Position place = this->ToGrid(steps);
    Cell cell;
    for (int axis = 0; axis < 3; ++axis)
    {
      cell[axis] = std::clamp(static_cast<int>(place[axis]), 0, this->counts[axis] - 1);
    }
    Side side = this->grid.SideOf(cell);
    if (side != Side::Unsure)
    {
      return side == Side::Inside;
    }
    while (side == Side::Unsure)
    {
      --cell[0];
      side = this->grid.SideOf(cell);
    }
    return (side == Side::Inside) ==
      this->AreOnOneSide(NearestLatticePoint(steps), this->CenterOf(cell));
  }

  std::vector<Side> MarkSurface(const Monitor& monitor) const
  {
    std::vector<Side> sides(
      static_cast<std::size_t>(this->counts[0]) * this->counts[1] * this->counts[2], Side::Outside);
    const auto cornerAt = [this](std::uint32_t id)
    {
      const LatticePoint& point = this->mesh.vertices[id];
      return this->ToGrid({ static_cast<double>(point[0]), static_cast<double>(point[1]),
        static_cast<double>(point[2]) });
    };
    double done = 0;
    for (const auto& [a, b, c] : this->mesh.triangles)
    {
      TriangleMarker::Mark({ cornerAt(a), cornerAt(b), cornerAt(c) }, this->counts, sides);
      monitor.Progress(++done / static_cast<double>(this->mesh.triangles.size()));
    }
    return sides;
  }

  /// The side can change only where a row passes cells of the surface.
  void MarkInside(std::vector<Side>& sides) const
  {
    for (int row = 0; row < this->counts[1] * this->counts[2]; ++row)
    {
      const auto centerAt = [&](int column) {
        return this->CenterOf({ column, row % this->counts[1], row / this->counts[1] });
      };
      Side* cells = &sides[static_cast<std::size_t>(row) * this->counts[0]];
      bool inside = false;
      for (int column = 1, settled = 0; column < this->counts[0]; ++column)
      {
        if (cells[column] == Side::Unsure)
        {
          continue;
        }
        if (column > settled + 1 && !this->AreOnOneSide(centerAt(settled), centerAt(column)))
        {
          inside = !inside;
        }
        cells[column] = inside ? Side::Inside : Side::Outside;
        settled = column;
      }
    }
  }

  ClosedMesh mesh;
  MeshCrossings crossings;
  double cellsPerStep;
  Cell counts{};
  SideGrid grid;
};

}

std::unique_ptr<Region> MakeMeshRegion(const TriangleMesh& mesh, const Monitor& monitor)
{
  return std::make_unique<MeshRegion>(mesh, monitor);
}

}
