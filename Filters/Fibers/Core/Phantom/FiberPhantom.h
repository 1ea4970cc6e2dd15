#pragma once

#include "Fibers/Core/FibletSource.h"

namespace tomotract
{

/// A synthetic whole-brain tractogram in RAS millimeters, with steps of 0.1 mm. A fiber depends
/// only on the seed and its place, so pieces agree with the whole and more fibers add to fewer.
std::unique_ptr<FiberSource> OpenPhantom(
  std::uint64_t fibers, std::uint32_t seed, Piece piece = {});

}
