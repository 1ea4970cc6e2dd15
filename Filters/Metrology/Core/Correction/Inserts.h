#pragma once

#include "Metrology/Core/Correction/CorrectedVolume.h"

namespace tomotract::metrology
{

/// Values in the scan's units.
struct InsertChange
{
  /// What is brighter is an insert.
  double least = 0;
  /// What it becomes: the next lighter material, or air.
  double gray = 0;
};

/// `levels` are those of air and the next lighter material. The scan as it would be if its dense
/// bodies had another gray. Their blur hides what lies beside them, which is taken to go on as it
/// is just beyond. `blur` is the scan's own, in voxels.
std::unique_ptr<Volume> WithInsertsChanged(const Volume& volume, const ScanLevels& levels,
  Point blur, const InsertChange& change, const Monitor& monitor);

}
