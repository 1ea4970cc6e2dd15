#pragma once

#include "Metrology/Core/Patch.h"

namespace tomotract::metrology
{

/// The axes of the slices that lie across `axis`.
inline std::array<int, 2> AxesAcross(int axis)
{
  return { axis == 0 ? 1 : 0, axis == 2 ? 1 : 2 };
}

/// A scanner reconstructs square pixels around its axis.
bool MayBeScanAxis(const VoxelGrid& grid, int axis);

/// A slice of a scan, and where it is clear of edges. Only there do artifacts show by themselves.
struct FlatSlice
{
  FlatSlice(const Patch& patch, int axis, std::int64_t slice);

  /// Sets `isFlat`. An edge changes the smoothed values by more than `limitAt(x, y)` in a pixel.
  void FindFlats(const std::function<float(std::ptrdiff_t, std::ptrdiff_t)>& limitAt);
  /// Padding, and air that was masked or clipped, show no rings.
  void LeaveOutBlanks();
  /// The means of the flat pixels within `radius`, which must be too short to cross an edge.
  std::vector<float> FlatMeans(std::vector<float> pixels, int radius) const;
  /// The values less their mean over about ten pixels, and 0 where they are not flat.
  std::vector<float> Details() const;

  std::ptrdiff_t width = 0;
  std::ptrdiff_t height = 0;
  std::vector<float> values;
  /// 1 or 0.
  std::vector<float> isFlat;
};

/// The limit for a scan with ordinary noise.
constexpr float EdgeSlope = 0.04F;

}
