#pragma once

#include "Common/Core/Monitor.h"
#include "Images/Core/Dicom/Files/DicomFile.h"

namespace tomotract::scan
{

/// The image files of one series, without copies: that of the file `path`, which comes first, or
/// the one with the most slices in the folder `path`. Throws FileError if a file that may belong to
/// it is damaged, or a part of a concatenation is missing.
std::vector<DicomFile> FindDicomSeries(
  const std::filesystem::path& path, DicomHelper& helper, const Monitor& monitor);

}
