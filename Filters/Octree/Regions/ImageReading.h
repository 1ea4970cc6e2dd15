#pragma once

#include "Common/Core/Monitor.h"
#include "ImagePlan.h"

#include <memory>

namespace tomotract::octree
{

/// Fills `values` with a part of the planned image, x fastest, on all cores. It reads only the
/// bricks that count, and holds few of them at a time. For an interpolated image it returns a flag
/// for each point, set where that lies outside the volume and is NaN. Throws what ReadBrick throws.
std::vector<std::uint8_t> ReadImage(const std::shared_ptr<const Octree>& octree,
  const ImagePlan& plan, const VoxelRange& part, std::span<std::byte> values,
  const Monitor& monitor);

}
