#pragma once

#include "Fibers/Core/Selection/MeshRegion.h"

namespace tomotract
{

using LatticePoint = std::array<std::int64_t, 3>;

/// A mesh without open edges, on a lattice of integers, where determinants are exact.
struct ClosedMesh
{
  /// No vertex is farther than this from 0 on any axis. Determinants of points that are twice as
  /// far fit 128 bits.
  static constexpr std::int64_t Reach = std::int64_t{ 1 } << 38;

  /// In steps of the lattice, but not rounded to them.
  Vector ToLattice(const Vector& world) const
  {
    return { (world[0] - this->center[0]) * this->stepsPerUnit,
      (world[1] - this->center[1]) * this->stepsPerUnit,
      (world[2] - this->center[2]) * this->stepsPerUnit };
  }

  Vector center{};
  double stepsPerUnit = 1;
  /// The vertices reach this far to both sides of 0, in steps.
  Vector halfSize{};
  std::vector<LatticePoint> points;
  std::vector<Triangle> triangles;
  /// For each triangle, the number of the closed part that it belongs to.
  std::vector<std::uint32_t> shells;
  /// For each shell, whether its triangles are all wound one way. Only then is its inside known
  /// where it runs through itself.
  std::vector<bool> isWound;
};

LatticePoint NearestLatticePoint(const Vector& steps);

/// Merges vertices that coincide, and finds the shells. Throws Error as MakeMeshRegion does.
ClosedMesh CloseMesh(const PreciseMesh& mesh, const Monitor& monitor);

}
