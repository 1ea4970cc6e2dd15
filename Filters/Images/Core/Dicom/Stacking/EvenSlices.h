#pragma once

#include "Images/Core/ScanSource.h"

#include <memory>
#include <vector>

namespace tomotract::scan
{

/// Interpolates linearly between slices that are unevenly spaced. `heights` says where each lies,
/// in steps of the result: they rise from 0 to a whole number. `source` gives floats or doubles, a
/// component at a time, and its grid runs from its first slice to its last. Memory stays small if
/// it gives neighbors close together.
std::unique_ptr<ScanSource> WithEvenSlices(
  std::unique_ptr<ScanSource> source, std::vector<double> heights);

}
