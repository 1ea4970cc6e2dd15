#pragma once

#include "Metrology/Core/Correction/CorrectedVolume.h"

namespace tomotract::metrology
{

/// Takes out the rings that a detector's faulty pixels leave around the scan's axis, if it has any.
/// They are measured away from all edges, so that what is really round about the axis stays.
Correction WithoutRings(const Volume& volume, const ScanLevels& levels, const Monitor& monitor);

}
