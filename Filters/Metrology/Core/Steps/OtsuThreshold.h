#pragma once

#include "Common/Core/Grid/Volume.h"

namespace tomotract::metrology
{

/// Otsu's threshold of the finite values, by ITK. It is the lower edge of a bin of the histogram,
/// so halfway between two integers. Throws Error if all values are the same, and warns if they
/// differ by noise alone.
double OtsuThreshold(const Volume& volume, const Monitor& monitor);

/// Fills `mask`, x fastest, with 1 from the threshold on, and with 0 below it and for NaN.
void FillMask(
  const Volume& volume, double threshold, std::span<std::uint8_t> mask, const Monitor& monitor);

}
