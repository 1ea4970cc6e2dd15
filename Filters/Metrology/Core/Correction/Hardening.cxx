#include "Metrology/Core/Correction/Hardening.h"

#include "Common/Core/Grid/Tomograph.h"
#include "Common/Core/Grid/VoxelBlock.h"
#include "Common/Core/Io/NumberText.h"
#include "Common/Core/MonitorPart.h"
#include "Common/Core/Parallel.h"
#include "Metrology/Core/Correction/FlatSlice.h"
#include "Metrology/Core/Smoothing.h"
#include <numeric>

namespace tomotract::metrology
{
namespace
{

using Pixels = std::vector<Tomograph::Pixel>;

/// A larger part is projected at a lower resolution. The time grows with the fourth power.
constexpr std::int64_t MostPixels = 200;
/// Of the unevenness of air and material: the share of its variance that hardening must explain,
/// and the least that is worth it, as a standard deviation in shares of the contrast.
constexpr double LeastExplained = 0.6;
constexpr double LeastGain = 0.006;
/// Brighter voxels are of another material.
constexpr float BrightestOwn = 1.7F;

/// Its voxel 0 is the mean of the `factor`³ voxels from `corner` on.
struct CoarseCopy
{
  CoarseCopy(
    const Volume& volume, const ScanLevels& levels, const Box& bounds, const Monitor& monitor)
    : factor(DivideUp(std::lround(std::ranges::max(bounds.high - bounds.low)) + 1, MostPixels))
    , voxels({})
  {
    constexpr std::int64_t Margin = 10;
    const VoxelRange box = Overlap(
      Grown({ As<std::int64_t>(bounds.low), As<std::int64_t>(bounds.high) }, Margin * this->factor),
      { {}, volume.Grid().size });
    this->corner = box.first;
    const Index size{ DivideUp(box.Size(0), this->factor), DivideUp(box.Size(1), this->factor),
      DivideUp(box.Size(2), this->factor) };
    this->voxels = Patch({ {}, size });
    const std::int64_t side = DivideUp(BlockSide, this->factor);
    const Index blocks{ DivideUp(size[0], side), DivideUp(size[1], side), DivideUp(size[2], side) };
    const auto average = [&](std::size_t job)
    {
      VoxelRange fine;
      for (int axis = 0; axis < 3; ++axis)
      {
        const std::int64_t first = IndexAt(static_cast<std::int64_t>(job), blocks)[axis] * side;
        fine.first[axis] = this->corner[axis] + first * this->factor;
        fine.end[axis] = this->corner[axis] + std::min(first + side, size[axis]) * this->factor;
      }
      const Patch patch(volume, levels, fine);
      const float weight = 1 / static_cast<float>(this->factor * this->factor * this->factor);
      const float* value = patch.Values().data();
      for (std::int64_t row = 0; row < fine.Size(1) * fine.Size(2); ++row)
      {
        const Index from{ fine.first[0], fine.first[1] + row % fine.Size(1),
          fine.first[2] + row / fine.Size(1) };
        const auto coarse = [&](int axis)
        { return (from[axis] - this->corner[axis]) / this->factor; };
        float* sum = &this->voxels.At({ coarse(0), coarse(1), coarse(2) });
        for (const float* end = value + fine.Size(0); value < end; value += this->factor)
        {
          *sum++ += weight * std::accumulate(value, value + this->factor, 0.0F);
        }
      }
    };
    ForEachJob(CountOf(blocks), average, monitor);
  }

  std::int64_t factor;
  Index corner{};
  Patch voxels;
};

Pixels Interleaved(std::span<const FlatSlice> slices)
{
  Pixels pixels(slices[0].values.size());
  for (std::size_t slice = 0; slice < slices.size(); ++slice)
  {
    for (std::size_t at = 0; at < pixels.size(); ++at)
    {
      pixels[at][slice] = slices[slice].values[at];
    }
  }
  return pixels;
}

/// What is added to a projection.
struct Straightening
{
  /// Against the square term, as spectra have it. The edges depend on the shortest paths, which a
  /// fit of both terms to flat places would leave to chance.
  static constexpr float Cubic = 0.7F;

  /// Beyond the longest path that it was fitted to, it goes on straight.
  float operator()(float path) const
  {
    const float known = std::clamp(path / this->longest, 0.0F, 1.0F);
    return path * this->linear +
      this->bent *
      (this->longest * known * known * (1 + Cubic * known) +
        std::max(path - this->longest, 0.0F) * (2 + 3 * Cubic));
  }

  Pixels Reconstruct(const Tomograph& tomograph, Pixels projections) const
  {
    for (Tomograph::Pixel& pixel : projections)
    {
      std::ranges::transform(pixel, pixel.begin(), *this);
    }
    return tomograph.Reconstruct(projections);
  }

  float longest = 1;
  float linear = 0;
  float bent = 0;
  /// The variance of air and material that it takes away, and the share of all that this is.
  double gain = 0;
  double explained = 0;
};

/// Those that are spread over the part, by the material in them.
std::vector<FlatSlice> TypicalSlices(const Patch& voxels, int axis)
{
  std::vector<double> upTo(voxels.Voxels().Size(axis));
  ForVoxelsIn(voxels.Voxels(),
    [&](const Index& voxel) { upTo[voxel[axis]] += voxels.At(voxel) > 0.5F ? 1 : 0; });
  std::partial_sum(upTo.begin(), upTo.end(), upTo.begin());
  std::vector<FlatSlice> slices;
  for (int sample = 0; sample < Tomograph::Slices; ++sample)
  {
    const auto slice =
      std::ranges::lower_bound(upTo, upTo.back() * (sample + 0.5) / Tomograph::Slices);
    slices.emplace_back(voxels, axis, slice - upTo.begin());
  }
  return slices;
}

/// A flat pixel: its gray, and the reconstructions of the linear and the bent term.
struct FlatPixel
{
  float gray;
  float linear;
  float bent;
};

std::vector<FlatPixel> FlatPixelsOf(const Patch& voxels, int axis, float& longest)
{
  std::vector<FlatSlice> slices = TypicalSlices(voxels, axis);
  const Tomograph tomograph(slices[0].width, slices[0].height);
  const Pixels projections = tomograph.Project(Interleaved(slices));
  for (const Tomograph::Pixel& pixel : projections)
  {
    longest = std::max(longest, std::ranges::max(pixel));
  }
  const std::array straightenings{ Straightening{ longest, 1, 0 }, Straightening{ longest, 0, 1 } };
  std::array<Pixels, 2> terms;
  ForEach(terms.size(),
    [&](std::size_t at) { terms[at] = straightenings[at].Reconstruct(tomograph, projections); });
  std::vector<FlatPixel> flats;
  for (std::size_t index = 0; index < slices.size(); ++index)
  {
    FlatSlice& slice = slices[index];
    // Cupping has a slope of its own.
    slice.FindFlats([](std::ptrdiff_t, std::ptrdiff_t) { return 2.5F * EdgeSlope; });
    // Noise is in all of them, and the fit would else set out to cancel it.
    std::array<std::vector<float>, 2> means;
    for (int term = 0; term < 2; ++term)
    {
      std::ranges::transform(terms[term], std::back_inserter(means[term]),
        [&](const Tomograph::Pixel& pixel) { return pixel[index]; });
      means[term] = slice.FlatMeans(std::move(means[term]), 2);
    }
    const std::vector<float> grays = slice.FlatMeans(slice.values, 2);
    for (std::size_t at = 0; at < grays.size(); ++at)
    {
      if (slice.isFlat[at] > 0 && grays[at] < BrightestOwn)
      {
        flats.push_back({ grays[at], means[0][at], means[1][at] });
      }
    }
  }
  return flats;
}

Straightening FitStraightening(const Patch& voxels, int axis)
{
  constexpr double FewestPixels = 200;
  Straightening fit;
  const std::vector<FlatPixel> flats = FlatPixelsOf(voxels, axis, fit.longest);
  // Of air, and of material.
  std::array<double, 2> counts{};
  std::array<Vector, 2> sums{};
  for (const FlatPixel& pixel : flats)
  {
    ++counts[pixel.gray > 0.5F];
    sums[pixel.gray > 0.5F] += Vector{ pixel.gray, pixel.linear, pixel.bent };
  }
  if (std::min(counts[0], counts[1]) < FewestPixels)
  {
    return fit;
  }
  // The linear term is what keeps the contrast as it is.
  const Vector contrasts = sums[1] * (1 / counts[1]) - sums[0] * (1 / counts[0]);
  const double linear = -contrasts[2] / contrasts[1];
  double variance = 0;
  double product = 0;
  double squares = 1e-12;
  for (const FlatPixel& pixel : flats)
  {
    const bool isMaterial = pixel.gray > 0.5F;
    const Vector own =
      Vector{ pixel.gray, pixel.linear, pixel.bent } - sums[isMaterial] * (1 / counts[isMaterial]);
    const double change = own[2] + linear * own[1];
    variance += own[0] * own[0] / (2 * counts[isMaterial]);
    product -= own[0] * change / (2 * counts[isMaterial]);
    squares += change * change / (2 * counts[isMaterial]);
  }
  // Hardening only ever shortens long paths.
  fit.bent = static_cast<float>(std::max(product / squares, 0.0));
  fit.linear = static_cast<float>(linear * fit.bent);
  fit.gain = fit.bent * product;
  fit.explained = fit.gain / (variance + 1e-12);
  return fit;
}

class SoftenedVolume : public CorrectedVolume
{
public:
  SoftenedVolume(
    const Volume& volume, const ScanLevels& itsLevels, const CoarseCopy& copy, Patch changes)
    : CorrectedVolume(volume, itsLevels)
    , factor(copy.factor)
    , corner(copy.corner)
    , gains(changes.Voxels())
    , offsets(std::move(changes))
  {
    if (this->factor > 1)
    {
      this->SplitChanges(copy.voxels);
    }
  }

private:
  /// The changes have edges, which must become as sharp as those of the scan. So they are taken for
  /// a multiple of the gray, as far as a local regression bears that out.
  void SplitChanges(const Patch& grays)
  {
    const Smoothing smoothing(1.5F);
    const auto meanOf = [&](auto&& term)
    {
      Patch means(Grown(grays.Voxels(), smoothing.Margin()));
      ForVoxelsIn(grays.Voxels(),
        [&](const Index& voxel)
        { means.At(voxel) = term(grays.At(voxel), this->offsets.At(voxel)); });
      smoothing.Apply(means);
      return means;
    };
    const Patch gray = meanOf([](float own, float) { return own; });
    const Patch change = meanOf([](float, float own) { return own; });
    const Patch square = meanOf([](float own, float) { return own * own; });
    const Patch product = meanOf(std::multiplies());
    ForVoxelsIn(grays.Voxels(),
      [&](const Index& voxel)
      {
        const float mean = gray.At(voxel);
        this->gains.At(voxel) =
          (product.At(voxel) - mean * change.At(voxel)) / (square.At(voxel) - mean * mean + 0.003F);
        this->offsets.At(voxel) -= this->gains.At(voxel) * grays.At(voxel);
      });
  }

  std::pair<std::int64_t, float> Between(int axis, std::int64_t fine) const
  {
    const auto last = static_cast<float>(this->gains.Voxels().Size(axis) - 1);
    const float place = std::clamp(
      (static_cast<float>(fine - this->corner[axis]) + 0.5F) / static_cast<float>(this->factor) -
        0.5F,
      0.0F, last - 1e-3F);
    return { static_cast<std::int64_t>(place), place - std::floor(place) };
  }

  void Correct(Patch& patch) const override
  {
    VoxelRange covered{ this->corner, this->corner };
    for (int axis = 0; axis < 3; ++axis)
    {
      covered.end[axis] += this->factor * this->gains.Voxels().Size(axis);
    }
    const VoxelRange box = Overlap(patch.Voxels(), covered);
    std::vector<std::pair<std::int64_t, float>> alongX;
    for (std::int64_t x = box.first[0]; x < box.end[0]; ++x)
    {
      alongX.push_back(this->Between(0, x));
    }
    const Index strides = this->gains.Strides();
    std::vector<std::array<float, 2>> row(strides[1]);
    for (std::int64_t line = 0; line < box.Size(1) * box.Size(2) && !alongX.empty(); ++line)
    {
      const Index start{ box.first[0], box.first[1] + line % box.Size(1),
        box.first[2] + line / box.Size(1) };
      const auto y = this->Between(1, start[1]);
      const auto z = this->Between(2, start[2]);
      const auto mix = [](float from, float to, float share) { return from + share * (to - from); };
      const auto inRow = [&](const Patch& field, std::int64_t x)
      {
        const float* at = &field.Values()[field.PlaceOf({ x, y.first, z.first })];
        return mix(mix(at[0], at[strides[1]], y.second),
          mix(at[strides[2]], at[strides[2] + strides[1]], y.second), z.second);
      };
      for (std::int64_t x = alongX.front().first; x <= alongX.back().first + 1; ++x)
      {
        row[x] = { inRow(this->gains, x), inRow(this->offsets, x) };
      }
      float* value = &patch.At(start);
      for (const auto& [x, share] : alongX)
      {
        *value +=
          *value * mix(row[x][0], row[x + 1][0], share) + mix(row[x][1], row[x + 1][1], share);
        ++value;
      }
    }
  }

  std::int64_t factor;
  Index corner;
  Patch gains;
  Patch offsets;
};

Patch ChangesOf(
  const Patch& voxels, int axis, const Straightening& straightening, const Monitor& monitor)
{
  Patch changes(voxels.Voxels());
  const std::int64_t count = voxels.Voxels().Size(axis);
  const auto work = [&](std::size_t job)
  {
    VoxelRange slab = voxels.Voxels();
    slab.first[axis] = static_cast<std::int64_t>(job) * Tomograph::Slices;
    slab.end[axis] = std::min(slab.first[axis] + Tomograph::Slices, count);
    std::vector<FlatSlice> slices;
    for (std::int64_t slice = slab.first[axis]; slice < slab.end[axis]; ++slice)
    {
      slices.emplace_back(voxels, axis, slice);
    }
    const Tomograph tomograph(slices[0].width, slices[0].height);
    const Pixels pixels =
      straightening.Reconstruct(tomograph, tomograph.Project(Interleaved(slices)));
    const std::array<int, 2> across = AxesAcross(axis);
    ForVoxelsIn(slab,
      [&](const Index& voxel)
      {
        changes.At(voxel) = pixels[voxel[across[1]] * slices[0].width + voxel[across[0]]]
                                  [voxel[axis] - slab.first[axis]];
      });
  };
  ForEachJob(DivideUp(count, Tomograph::Slices), work, monitor);
  return changes;
}

}

Correction WithoutHardening(
  const Volume& volume, const ScanLevels& levels, const Box& bounds, const Monitor& monitor)
{
  const CoarseCopy copy(volume, levels, bounds, PartOf(monitor, 0, 0.3));
  if (std::ranges::min(copy.voxels.Voxels().end) < 2)
  {
    return {};
  }
  std::array<Straightening, 3> fits;
  const auto fit = [&](std::size_t job)
  {
    const auto axis = static_cast<int>(job);
    fits[job] =
      MayBeScanAxis(volume.Grid(), axis) ? FitStraightening(copy.voxels, axis) : Straightening();
  };
  ForEachJob(fits.size(), fit, PartOf(monitor, 0.3, 0.5));
  const auto axis =
    static_cast<int>(std::ranges::max_element(fits, {}, &Straightening::explained) - fits.begin());
  const Straightening& best = fits[axis];
  if (best.explained < LeastExplained || best.gain < LeastGain * LeastGain)
  {
    return {};
  }
  return { std::make_unique<SoftenedVolume>(
             volume, levels, copy, ChangesOf(copy.voxels, axis, best, PartOf(monitor, 0.5, 1))),
    "Beam hardening across the scan's axis " + std::string(1, "ijk"[axis]) + ": an unevenness of " +
      NumberText(std::round(1000 * std::sqrt(best.gain)) / 10) + "% of the contrast" };
}

}
