#pragma once

#include "Metrology/Core/Inspection/Patchwork.h"

/// What is particular to fillets and chamfers.
namespace tomotract::inspection
{

/// A blurred chamfer is as near a fillet as the tolerance can tell, but flat in its middle.
bool BendsEvenly(Patchwork& mesh, const Face& face, double spacing);

/// As FitShape, but a cone or a torus may take its axis from the largest of the faces. A small
/// patch of a narrow one hardly shows its own.
std::optional<Shape> FitAmong(std::span<const Face> faces, Kind kind, const Evidence& evidence);

/// A flatter face that a fillet runs into without an edge.
struct Blend
{
  Shape neighbor;
  /// Near their border.
  std::vector<Vector> places;
};

/// Whether `neighbor` goes on from a fillet of this shape at `place`, within so many radians.
bool IsBlend(const Shape& shape, const Shape& neighbor, const Vector& place, double angle);

/// A short arc says little about its radius, and blur bends its ends. So it is made to touch its
/// neighbors. That would multiply the pull of the blur, which must have been undone.
Shape Blended(const Shape& shape, std::span<const Vector> points, std::span<const Blend> blends);

/// Whether the points fit it about as well as they do their own best `shape`.
bool BearOut(
  std::span<const Vector> points, const Shape& blended, const Shape& shape, double spacing);

}
