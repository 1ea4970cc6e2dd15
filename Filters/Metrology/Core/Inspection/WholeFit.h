#pragma once

#include "Metrology/Core/Inspection/Shape.h"
#include "Metrology/Core/Inspection/Surface.h"

namespace tomotract::inspection
{

/// The shape with the least squared distances to all points, however few or poor they are. The
/// surface must be in a Frame. Its triangles, if it has any, help to find the axis and tell the
/// side of the material. Throws Error if the points do not determine such a shape.
Shape FitToAllPoints(Kind kind, const Surface& surface);

/// The same with the simplest kind that no other fits twice as well as.
Shape SimplestFit(const Surface& surface);

/// The simplest shape that all points lie on, within `tolerance`.
std::optional<Shape> ShapeOfFacets(const Surface& surface, double tolerance);

/// With the side of the material that the triangles have.
Shape FacingAs(const Surface& surface, Shape shape);

}
