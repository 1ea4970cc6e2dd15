#pragma once

#include "Fibers/Core/FiberSource.h"
#include "Transforms/Core/PointMap.h"

namespace tomotract::transforms
{

/// The same fibers with each point moved, on all cores.
std::unique_ptr<FiberSource> MovedFibers(std::unique_ptr<FiberSource> fibers, PointMap map);

}
