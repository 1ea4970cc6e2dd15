#pragma once

#include "Common/Core/Monitor.h"
#include "Metrology/Core/Determination/EdgeCutting.h"
#include "Metrology/Core/ScanLevels.h"

namespace tomotract::metrology
{

/// Restores the edges and corners that blur has rounded, from the faces beside them.
class SharpEdges
{
public:
  /// Finds them on a surface that is as the scan shows it, with `noise` in its vertices' places.
  /// It keeps those that the voxels bear out.
  SharpEdges(const Volume& volume, const ScanLevels& levels, const BlurredSurface& surface,
    const Crests& crests, float noise, const Monitor& monitor);

  /// Puts the targets of the vertices near an edge onto their true faces.
  void Aim(std::vector<Point>& targets) const;

  /// For the mesh that has been moved there.
  void Insert(Mesh& mesh) const;

private:
  void Place(const BlurredSurface& surface, const Crests& crests, const std::vector<bool>& hasEdge,
    const std::vector<bool>& isSharp);

  std::vector<Junction> junctions;
  /// In the order of their vertices.
  std::vector<PlacedVertex> placed;
};

}
