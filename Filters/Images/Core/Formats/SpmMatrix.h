#pragma once

#include "Images/Core/ScanSource.h"

namespace tomotract::scan
{

/// Places `header` by the affine that SPM keeps beside an Analyze file, in MATLAB's format 4 or 5.
/// False if the file is something else, such as a matrix of FLIRT or ANTs. Throws FileError if it
/// is damaged, or in MATLAB's format 7.3.
bool ReadSpmMatrix(const std::filesystem::path& path, ScanHeader& header, const Monitor& monitor);

}
