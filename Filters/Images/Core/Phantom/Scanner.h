#pragma once

#include "Common/Core/Grid/Tomograph.h"

#include <cstdint>

namespace tomotract::scan
{

struct ScannerOptions
{
  /// Of the part's material, for each millimeter.
  double attenuation = 0.03;
  /// The beam has two energies, which are attenuated by this share less and more.
  double hardening = 0.2;
  /// That reach a pixel of the detector through air. 0 gives no noise.
  double photons = 1e5;
  /// The standard deviation of the pixels' gains. Half of its variance is common to a column.
  double gainError = 0.005;
};

/// Turns slices of densities into what a scan over a whole turn would show of them. The result
/// depends on `seed` and on the number of each slice, which count from `firstSlice`.
std::vector<Tomograph::Pixel> Scanned(std::span<const Tomograph::Pixel> slices,
  const Tomograph& tomograph, const ScannerOptions& options, double pixelMm, std::uint64_t seed,
  std::int64_t firstSlice);

/// The standard normal distribution, as one value for each 16 random bits.
const std::vector<float>& NormalQuantiles();

}
