#pragma once

#include "Images/Core/RawLayout.h"
#include "Images/Core/ScanSource.h"

#include <memory>

namespace tomotract::scan
{

constexpr const char* ScanKinds = "NIfTI, NRRD, MetaImage, MGH or DICOM";

/// Goes by the name where only scans have such a name, so that a damaged scan gets our account of
/// what is wrong with it. Otherwise it looks inside. Never throws.
bool IsScan(const std::filesystem::path& path);

/// Reads headers only, and checks them against the sizes of the files. Throws FileError.
std::unique_ptr<ScanSource> OpenScan(
  const std::filesystem::path& path, const Monitor& monitor, const RawLayout& layout = {});

}
