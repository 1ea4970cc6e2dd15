#pragma once

#include "Metrology/Core/Inspection/Shape.h"
#include "Metrology/Core/Inspection/Surface.h"

namespace tomotract::inspection
{

/// The shape with the least squared distances to all points, however few or poor they are. The
/// surface must be in a Frame. Its triangles, if it has any, help to find the axis and tell the
/// side of the material. Throws Error if the points do not determine such a shape.
Shape FitToAllPoints(Kind kind, const Surface& surface);

}
