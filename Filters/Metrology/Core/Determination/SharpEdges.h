#pragma once

#include "Common/Core/Monitor.h"
#include "Metrology/Core/Determination/Junction.h"

namespace tomotract::metrology
{

/// Restores the edges and corners that blur has rounded, from the faces beside them.
class SharpEdges
{
public:
  /// Finds them on a surface that is as the scan shows it, with `noise` in its vertices' places.
  SharpEdges(
    const BlurredSurface& surface, const Crests& crests, float noise, const Monitor& monitor);

  /// Puts the targets of the vertices near an edge onto their true faces.
  void Aim(std::vector<Point>& targets) const;

  /// Cuts the triangles that span two or three faces, at vertices on the edge or in the corner.
  /// The mesh stays closed and manifold.
  void Insert(Mesh& mesh) const;

  /// A vertex near an edge.
  struct Placed
  {
    VertexId vertex = 0;
    const Junction* junction = nullptr;
    int face = -1;
    /// Otherwise it lies beside a fillet.
    bool isAtSharpEdge = false;
    /// Where it was found, and where it belongs.
    Point blurred{};
    Point target{};
    Point normal{};
  };

private:
  std::vector<Junction> junctions;
  /// In the order of their vertices.
  std::vector<Placed> placed;
};

}
