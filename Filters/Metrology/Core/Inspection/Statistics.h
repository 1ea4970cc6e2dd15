#pragma once

#include "Metrology/Core/Inspection/Surface.h"

#include <string>

namespace tomotract::inspection
{

/// For each point, a third of the area of its triangles.
std::vector<double> PointAreas(const Surface& surface);

/// The columns of Surface Deviation's table, for at least one value. With no `weights`, they are
/// what NumPy gives by default.
std::vector<std::pair<std::string, double>> StatisticsOf(
  std::span<const double> values, std::span<const double> weights, double tolerance);

}
