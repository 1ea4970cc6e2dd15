#pragma once

#include "Fibers/Core/Selection/Region.h"

namespace tomotract
{

/// All that is in any of the `parts`.
std::unique_ptr<Region> MakeUnitedRegion(std::vector<std::unique_ptr<Region>> parts);

}
