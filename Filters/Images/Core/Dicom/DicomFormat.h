#pragma once

#include "Images/Core/Dicom/Files/DicomHelper.h"
#include "Images/Core/ScanSource.h"

#include <memory>

namespace tomotract::scan
{

/// OpenDicom for a caller that opens many series, and keeps one helper for the tags of them all.
std::unique_ptr<ScanSource> OpenDicomWith(
  DicomHelper& helper, const std::filesystem::path& path, const Monitor& monitor);

}
