#include "Fibers/Core/Selection/MeshRegion.h"

#include "Common/Core/MonitorPart.h"
#include "Fibers/Core/Selection/MeshCrossings.h"
#include "Fibers/Core/Selection/SegmentMath.h"
#include "Fibers/Core/Selection/SideGrid.h"
#include "Fibers/Core/Selection/Solids.h"
#include "Fibers/Core/Selection/TriangleMarker.h"

#include <map>

namespace tomotract
{
namespace
{

using namespace segments;
using Cell = SideGrid::Cell;
using Side = Region::Side;

/// A grid settles what is clear of the surface. The shells around any other point are those around
/// a settled cell in its row, changed at each crossing on the way there.
class MeshRegion final : public Region
{
public:
  MeshRegion(const PreciseMesh& triangles, const Monitor& monitor)
    : mesh(CloseMesh(triangles, PartOf(monitor, 0, 0.5)))
    , crossings(this->mesh)
    , solids(this->mesh, this->crossings, PartOf(monitor, 0.5, 0.6))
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

  Side Classify(const Vector& from, const Vector& to, double radius) const override
  {
    const double margin = radius * this->mesh.stepsPerUnit * this->cellsPerStep;
    return this->grid.Classify(this->ToGrid(this->mesh.ToLattice(from)),
      this->ToGrid(this->mesh.ToLattice(to)), { margin, margin, margin });
  }

  bool Contains(const Vector& position) const override
  {
    const Side side = this->Classify(position, position, 0);
    if (side != Side::Unsure)
    {
      return side == Side::Inside;
    }
    thread_local Enclosure point;
    this->Locate(this->mesh.ToLattice(position), point);
    return this->solids.Fill(point);
  }

  void FindInside(
    const Vector& from, const Vector& to, std::vector<Stretch>& stretches) const override
  {
    if (const Side side = this->Classify(from, to, 0); side != Side::Unsure)
    {
      if (side == Side::Inside)
      {
        stretches.push_back({ 0, 1 });
      }
      return;
    }
    const Vector start = this->mesh.ToLattice(from);
    const Vector end = this->mesh.ToLattice(to);
    Stretch near{ 0, 1 };
    for (int axis = 0; axis < 3; ++axis)
    {
      const double reach = this->mesh.halfSize[axis] + 1 / this->cellsPerStep;
      if (!Narrow(near, start[axis], end[axis], -reach, reach))
      {
        return;
      }
    }
    const Vector first = WithinReach(Along(start, end, near.enter));
    const Vector last = WithinReach(Along(start, end, near.leave));
    thread_local Enclosure point;
    this->Locate(first, point);
    thread_local std::vector<MeshCrossings::Crossing> found;
    this->crossings.Find(NearestLatticePoint(first), NearestLatticePoint(last), found);
    const std::size_t earlier = stretches.size();
    double enter = near.enter;
    for (std::size_t index = 0; index <= found.size(); ++index)
    {
      const bool isLast = index == found.size();
      const double leave = std::lerp(near.enter, near.leave, isLast ? 1 : found[index].share);
      if (this->solids.Fill(point))
      {
        Append(stretches, earlier, { enter, leave });
      }
      if (!isLast)
      {
        point.Pass(found[index], this->mesh);
      }
      enter = leave;
    }
  }

private:
  static constexpr double CellsAcross = 96;

  /// Cutting a vast segment down can leave its ends anywhere, by rounding.
  static Vector WithinReach(Vector steps)
  {
    constexpr double Limit = 2.0 * ClosedMesh::Reach;
    for (double& coordinate : steps)
    {
      coordinate = std::fmax(-Limit, std::fmin(coordinate, Limit));
    }
    return steps;
  }

  Vector ToGrid(const Vector& steps) const
  {
    return { steps[0] * this->cellsPerStep + this->counts[0] / 2.0,
      steps[1] * this->cellsPerStep + this->counts[1] / 2.0,
      steps[2] * this->cellsPerStep + this->counts[2] / 2.0 };
  }

  LatticePoint CenterOf(const Cell& cell) const
  {
    Vector steps;
    for (int axis = 0; axis < 3; ++axis)
    {
      steps[axis] = (cell[axis] + 0.5 - this->counts[axis] / 2.0) / this->cellsPerStep;
    }
    return NearestLatticePoint(steps);
  }

  void Move(Enclosure& point, const LatticePoint& from, const LatticePoint& to) const
  {
    thread_local std::vector<MeshCrossings::Crossing> found;
    this->crossings.Find(from, to, found);
    for (const MeshCrossings::Crossing& crossing : found)
    {
      point.Pass(crossing, this->mesh);
    }
  }

  void Locate(const Vector& steps, Enclosure& point) const
  {
    const Vector place = this->ToGrid(steps);
    Cell cell;
    for (int axis = 0; axis < 3; ++axis)
    {
      cell[axis] = std::clamp(static_cast<int>(place[axis]), 0, this->counts[axis] - 1);
    }
    const bool isSettled = this->grid.SideOf(cell) != Side::Unsure;
    while (this->grid.SideOf(cell) == Side::Unsure)
    {
      --cell[0];
    }
    point = this->enclosures[this->enclosureOfCells[cell[0] +
      this->counts[0] * (cell[1] + this->counts[1] * cell[2])]];
    if (!isSettled)
    {
      this->Move(point, this->CenterOf(cell), NearestLatticePoint(steps));
    }
  }

  std::vector<Side> MarkSurface(const Monitor& monitor) const
  {
    std::vector<Side> sides(
      static_cast<std::size_t>(this->counts[0]) * this->counts[1] * this->counts[2], Side::Outside);
    const auto cornerAt = [this](std::uint32_t id)
    {
      const LatticePoint& point = this->mesh.points[id];
      return this->ToGrid({ static_cast<double>(point[0]), static_cast<double>(point[1]),
        static_cast<double>(point[2]) });
    };
    double done = 0;
    for (const auto& [a, b, c] : this->mesh.triangles)
    {
      MarkTriangle({ cornerAt(a), cornerAt(b), cornerAt(c) }, this->counts, sides);
      monitor.Progress(++done / static_cast<double>(this->mesh.triangles.size()));
    }
    return sides;
  }

  /// The side can change only where a row passes cells of the surface.
  void MarkInside(std::vector<Side>& sides)
  {
    std::map<Enclosure, std::uint32_t> numbers{ { {}, 0 } };
    this->enclosures.emplace_back();
    this->enclosureOfCells.resize(sides.size());
    for (int row = 0; row < this->counts[1] * this->counts[2]; ++row)
    {
      const auto centerAt = [&](int column) {
        return this->CenterOf({ column, row % this->counts[1], row / this->counts[1] });
      };
      const std::size_t start = static_cast<std::size_t>(row) * this->counts[0];
      Side* cells = &sides[start];
      Enclosure point;
      std::uint32_t number = 0;
      bool inside = false;
      for (int column = 1, settled = 0; column < this->counts[0]; ++column)
      {
        if (cells[column] == Side::Unsure)
        {
          continue;
        }
        if (column > settled + 1)
        {
          this->Move(point, centerAt(settled), centerAt(column));
          inside = this->solids.Fill(point);
          number = numbers.try_emplace(point, numbers.size()).first->second;
          if (number == this->enclosures.size())
          {
            this->enclosures.push_back(point);
          }
        }
        this->enclosureOfCells[start + column] = number;
        cells[column] = inside ? Side::Inside : Side::Outside;
        settled = column;
      }
    }
  }

  ClosedMesh mesh;
  MeshCrossings crossings;
  Solids solids;
  double cellsPerStep;
  Cell counts{};
  SideGrid grid;
  std::vector<Enclosure> enclosures;
  /// For each settled cell, a place in `enclosures`.
  std::vector<std::uint32_t> enclosureOfCells;
};

}

std::unique_ptr<Region> MakeMeshRegion(const PreciseMesh& mesh, const Monitor& monitor)
{
  return std::make_unique<MeshRegion>(mesh, monitor);
}

}
