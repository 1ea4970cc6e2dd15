#pragma once

#include "Common/Core/Monitor.h"
#include "Cortex/Core/CortexSurface.h"

namespace tomotract::cortex
{

/// The pial surfaces of a synthetic brain, with every array. A hemisphere has 10·4^subdivisions + 2
/// points, and its shape depends on the seed alone. Throws Error unless `subdivisions` is 2 to 8.
CortexSurface PhantomCortex(int subdivisions, std::uint32_t seed, const Monitor& monitor);

}
