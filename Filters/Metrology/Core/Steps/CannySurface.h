#pragma once

#include "Metrology/Core/ScanLevels.h"

namespace tomotract::metrology
{

/// The Poisson surface through the Canny edges between air and material, which are first moved to
/// the gradient's maximum if it `refines`. It is in voxels, closed, manifold and outward, also
/// where the material meets the border. Throws Error if there is no edge, or it would not fit in
/// memory.
Mesh CannySurface(
  const Volume& volume, const ScanLevels& levels, bool refines, const Monitor& monitor);

}
