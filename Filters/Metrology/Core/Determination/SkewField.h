#pragma once

#include "Common/Core/Math/LeastSquares.h"
#include "Metrology/Core/Determination/BlurredSurface.h"

#include <unordered_map>

namespace tomotract::metrology
{

/// The skews of single profiles, averaged widely enough to lose their noise. Around any place it
/// has a part that all faces share, from cupping, and one along a direction, from a drift.
class SkewField
{
public:
  /// A skew is NaN where it is not known.
  SkewField(const BlurredSurface& surface, const std::vector<float>& skews);

  float At(Point point, Point normal) const;

private:
  using System = LeastSquares<4>;

  /// By the nodes of a coarse grid. Those that are missing have the mean.
  std::unordered_map<std::uint64_t, System::Row> nodes;
  System::Row mean{};
};

}
