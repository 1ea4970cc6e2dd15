#pragma once

#include "Images/Core/Formats/AxisOrder.h"
#include "Images/Core/TextHeader.h"

/// The fields of NRRD that say what its axes are and where they point.
namespace tomotract::scan
{

/// Whether `word` is in a list parted by commas, in any letter case.
bool IsAmong(std::string_view word, std::string_view list);

/// Sets the grid with its unit, the components and the fields for tensors. Throws FileError.
std::vector<StoredAxis> ReadNrrdAxes(
  const TextHeader& text, ScanHeader& header, const Monitor& monitor);

}
