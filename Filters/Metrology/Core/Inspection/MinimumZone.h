#pragma once

#include "Metrology/Core/Inspection/ShapeSteps.h"

namespace tomotract::inspection
{

/// The width of the narrowest zone between two parallel shapes that holds all points, which is how
/// ISO 1101 defines form. Their place and size are free. It is the one nearest to `fitted`, which
/// has the least squares. The points must be in a Frame.
double MinimumZone(const Shape& fitted, std::span<const Vector> points);

/// The step that makes the greatest of |gap + slopes · step| least. There must be a gap.
ShapeStep StepOfLeastReach(std::span<const double> gaps, std::span<const ShapeStep> slopes);

}
