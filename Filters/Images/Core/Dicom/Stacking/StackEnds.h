#pragma once

#include "Images/Core/Dicom/Stacking/DicomStack.h"

namespace tomotract::scan
{

/// Positions show a gap, but not that the first or the last pictures are missing. This gives what
/// other tags tell of that, such as "states 40 slices, but only 39 are there", or nothing.
/// `otherPictures` are those of the series that are not in the stack.
std::string LackAtEndsOf(const DicomStack& stack, std::size_t otherPictures);

}
