#pragma once

#include "Common/Core/Math/Box.h"
#include "Metrology/Core/Correction/CorrectedVolume.h"

namespace tomotract::metrology
{

/// Takes out the cupping and the streaks of beam hardening, if that explains the scan's unevenness.
/// The part, which lies within `bounds` in voxels, is projected again. The projections are then
/// straightened by the cubic that makes air and material most even.
Correction WithoutHardening(
  const Volume& volume, const ScanLevels& levels, const Box& bounds, const Monitor& monitor);

}
