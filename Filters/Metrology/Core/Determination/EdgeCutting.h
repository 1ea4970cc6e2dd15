#pragma once

#include "Metrology/Core/Determination/Junction.h"

namespace tomotract::metrology
{

/// A vertex near an edge.
struct PlacedVertex
{
  const Face* OnFace() const { return &this->junction->Faces()[this->face]; }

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

/// Cuts the triangles that span two or three faces, at vertices on the edge or in the corner. The
/// mesh stays closed and manifold. `placed` is in the order of its vertices.
void CutAtEdges(Mesh& mesh, std::span<const PlacedVertex> placed);

/// A place that restoring an edge gives the surface.
struct Tip
{
  Point point{};
  /// On the surface as the scan shows it.
  Point blurred{};
  /// Of all directions around the point, those that lead into the tip. 0 if that is not known.
  float share = 0;
  const Junction* junction = nullptr;
};

/// The targets of the placed vertices, and the vertices that cutting would add.
std::vector<Tip> TipsOf(const Mesh& mesh, std::span<const PlacedVertex> placed);

}
