#include "Images/Core/Phantom/Scanner.h"

#include "Images/Core/Phantom/PhantomPart.h"

#include <numbers>

namespace tomotract::scan
{

const std::vector<float>& NormalQuantiles()
{
  static const std::vector<float> quantiles = []
  {
    constexpr int half = 1 << 15;
    std::vector<float> values;
    double x = 0;
    for (int rank = 0; rank < half; ++rank)
    {
      // Newton's method, from the last quantile.
      for (double miss = 1; std::abs(miss) > 1e-12;)
      {
        miss = std::erf(x) - (rank + 0.5) / half;
        x -= miss * std::exp(x * x) / (2 * std::numbers::inv_sqrtpi);
      }
      values.push_back(static_cast<float>(x * std::numbers::sqrt2));
      values.push_back(-values.back());
    }
    return values;
  }();
  return quantiles;
}

std::vector<Tomograph::Pixel> Scanned(std::span<const Tomograph::Pixel> slices,
  const Tomograph& tomograph, const ScannerOptions& options, double pixelMm, std::uint64_t seed,
  std::int64_t firstSlice)
{
  const auto normal = [&](std::uint64_t stream, std::ptrdiff_t count)
  { return NormalQuantiles()[RandomBits(stream + count) & 0xFFFF]; };
  const double perPixel = options.attenuation * pixelMm;
  const std::ptrdiff_t columns = tomograph.Columns();
  std::vector<Tomograph::Pixel> projections = tomograph.Project(slices);
  for (int slice = 0; slice < Tomograph::Slices; ++slice)
  {
    const std::uint64_t stream = RandomBits(RandomBits(seed) + firstSlice + slice);
    const auto errorOf = [&](std::ptrdiff_t column)
    {
      return options.gainError * (normal(seed << 32U, column) + normal(~stream, column)) /
        std::numbers::sqrt2;
    };
    for (std::ptrdiff_t column = 0; column < columns; ++column)
    {
      // After half a turn, the same ray meets the opposite pixel.
      const double gain = 1 + (errorOf(column) + errorOf(columns - 1 - column)) / 2;
      for (std::ptrdiff_t at = column; at < std::ssize(projections); at += columns)
      {
        const double path = perPixel * projections[at][slice];
        double light = gain *
          (std::exp((options.hardening - 1) * path) + std::exp((-options.hardening - 1) * path)) /
          2;
        light += options.photons > 0 ? normal(stream, at) * std::sqrt(light / options.photons) : 0;
        // A pixel that no photon reaches counts one.
        projections[at][slice] = static_cast<float>(
          -std::log(std::max(light, options.photons > 0 ? 1 / options.photons : 1e-300)) /
          perPixel);
      }
    }
  }
  return tomograph.Reconstruct(projections);
}

}
