#pragma once

#include "Metrology/Core/Steps/BandField.h"

namespace tomotract::metrology
{

/// A piece of surface, in the cells of one level.
struct PoissonSample
{
  Point position{};
  /// Outward. Its length is the area.
  Point flux{};
  /// How firmly the surface is held to the position.
  float screening = 0;
};

/// Fills one level of the field, whose coarser ones must be done, with the function that falls from
/// 1 to 0 across the samples and is a half on them. It is solved in the bricks near the samples,
/// and the coarser levels give its start and its values around those. Throws scan::TooLarge.
void SolvePoissonLevel(std::span<const PoissonSample> samples, std::size_t level, int iterations,
  BandField& field, const Monitor& monitor);

}
