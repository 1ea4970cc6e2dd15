#pragma once

#include "Images/Core/Dicom/Stacking/DicomStack.h"

namespace tomotract::scan
{

/// A series may hold several stacks, and pictures that belong to none. This stacks the largest, or
/// if `path` is the first of `files`, the largest that it is part of. Throws FileError.
DicomStack ChooseDicomStack(
  const std::filesystem::path& path, const std::vector<DicomFile>& files, const Monitor& monitor);

}
