#pragma once

#include "Metrology/Core/ScanLevels.h"

namespace tomotract::metrology
{

/// Sets `levels.materials`, and makes the other levels those of the lightest. Beside a dense
/// material Otsu's method counts a light one as air, so with `looksBelow` it also takes those under
/// the threshold. The histogram's peaks only propose: the voxels must bear a material out.
void FindMaterials(const Volume& volume, const ValueSummary& summary, bool looksBelow,
  ScanLevels& levels, const Monitor& monitor);

}
