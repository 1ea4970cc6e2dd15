#pragma once

#include "Octree/Core/Octree.h"

#include <optional>

namespace tomotract::octree
{

struct MaterialLevels
{
  double air = 0;
  double threshold = 0;
  double material = 0;
};

/// Otsu's threshold, and the medians of the values below and above it. The padding that a scanner
/// puts around its field of view is left out, as are a few voxels far above a part. Where a part or
/// its voids are too small for Otsu's method, they are taken from the histogram's tail. A constant
/// volume gives its value three times.
MaterialLevels FindMaterialLevels(const Histogram& histogram, const ValueRange& range);

/// For a first picture. Where what passes for air holds a light material, such as the housing of a
/// steel pin, these are its levels. Nothing if it does not.
std::optional<MaterialLevels> FindLightMaterial(
  const Histogram& histogram, const MaterialLevels& levels);

/// False for one value, and for noise alone.
bool HasTwoClasses(const Histogram& histogram);

/// The medians to each side of a threshold that is given.
MaterialLevels LevelsAround(const Histogram& histogram, double threshold);

}
