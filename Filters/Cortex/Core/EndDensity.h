#pragma once

#include "Common/Core/Mesh/Mesh.h"

#include <span>

namespace tomotract::cortex
{

/// The `counts` of the points for each unit of area, spread over the surface as by a Gaussian of
/// the standard deviation `width`. Their sum over the area stays the same.
std::vector<float> DensityOn(const Mesh& mesh, std::span<const double> counts, double width);

}
