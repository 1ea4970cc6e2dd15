#pragma once

#include "Common/Core/Grid/Volume.h"

/// Stand-ins for missing values, such as 10³⁰, hide all else in one bin of a histogram.
namespace tomotract::octree
{

struct UsualValues : ValueSummary
{
  /// What lies outside is a stand-in. It is Unknown() if there is none.
  ValueRange valid = ValueRange::Unknown();
};

/// Leaves out what lies far beyond the other values, if it is only a few voxels, or if the others
/// show two classes by themselves.
/// Only then does it read the volume, and of a large one a sample.
UsualValues WithoutFillValues(const Volume& volume, ValueSummary summary, const Monitor& monitor);

}
