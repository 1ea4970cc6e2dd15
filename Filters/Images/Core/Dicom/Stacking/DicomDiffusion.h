#pragma once

#include "Images/Core/Dicom/Files/DicomFile.h"
#include "Images/Core/ScanSource.h"

namespace tomotract::scan
{

/// In the patient's LPS axes, and all zero if the frame states none. `plane` is its grid, whose
/// third step is its normal.
Gradient DicomGradientOf(const DicomFile& file, std::size_t frame, const VoxelGrid& plane);

bool HasDirection(const Gradient& gradient);

/// True for what a scanner computes from several directions: an isotropic image, or a map.
bool IsComputedFromDirections(const DicomFile& file, std::size_t frame, const Gradient& gradient);

/// Allows for rounding.
bool AreSameGradient(const Gradient& a, const Gradient& b);

}
