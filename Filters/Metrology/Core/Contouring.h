#pragma once

#include "Common/Core/Mesh/Mesh.h"
#include "Metrology/Core/ScanLevels.h"

namespace tomotract::metrology
{

enum class ContourKind
{
  /// A vertex where the surface crosses the line between two voxels, as in Flying Edges.
  Primal,
  /// A vertex for each sheet of it in a cell, as in Surface Nets.
  Dual,
};

/// Where material reaches the volume's border, it is closed by a cap this far beyond the last
/// voxels' centers.
constexpr float CapDistance = 0.01F;

inline bool IsOnCap(Point point, const Index& size)
{
  const auto isBeyond = [&](int axis)
  { return point[axis] < 0 || point[axis] > static_cast<float>(size[axis] - 1); };
  return isBeyond(0) || isBeyond(1) || isBeyond(2);
}

struct ContourOptions
{
  ContourKind kind = ContourKind::Primal;
  /// The voxels are first averaged with their neighbors.
  bool smooths = false;
  /// It also goes around the walls and cracks that blur keeps from the threshold.
  bool findsThin = false;
};

struct Contoured
{
  Mesh mesh;
  /// For each vertex, the greatest step between two voxels there, in shares of the contrast. It is
  /// 0 within a cap.
  std::vector<float> steepness;
};

/// The surface around all that is at or above `levels.threshold`, in voxels: closed, manifold and
/// outward.
Contoured Contour(const Volume& volume, const ScanLevels& levels, const ContourOptions& options,
  const Monitor& monitor);

inline Mesh Contour(
  const Volume& volume, const ScanLevels& levels, ContourKind kind, const Monitor& monitor)
{
  return Contour(volume, levels, ContourOptions{ kind }, monitor).mesh;
}

}
