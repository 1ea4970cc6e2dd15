#pragma once

#include "Images/Core/ScanSource.h"

#include <memory>

namespace tomotract::scan
{

/// The axes of the tensors in a NRRD file, in world space. Throws FileError if it misstates them.
std::array<Vector, 3> WorldMeasurementFrame(const ScanHeader& header);

/// The tensors of a NIfTI or NRRD file that states them, as xx, yy, zz, xy, xz and yz along the
/// world's axes. It has six or nine components. Reading throws FileError if nine are not symmetric.
std::shared_ptr<const ScanSource> InWorldAxes(std::shared_ptr<const ScanSource> tensors);

}
