#pragma once

#include "Common/Core/Mesh/Mesh.h"
#include "Common/Core/Monitor.h"

namespace tomotract::metrology
{

/// A point that stands for a piece of a surface.
struct SurfaceSample
{
  Point position{};
  /// Outward, and of length 1.
  Point normal{};
  float area = 0;
};

/// What PoissonSurface needs for a surface of one cell's area, roughly.
constexpr double PoissonBytesPerArea = 600;

/// The closed, manifold and outward surface through the samples, by screened Poisson reconstruction
/// on cells of size 1. Gaps are spanned smoothly, and closed a few cells beyond the samples' bounds
/// at the latest. The samples must be finite. Throws scan::TooLarge, also if their bounds hold
/// more than 5,000 cubed cells.
Mesh PoissonSurface(std::vector<SurfaceSample> samples, const Monitor& monitor);

}
