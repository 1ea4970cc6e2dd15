#pragma once

#include "Images/Core/RawLayout.h"
#include "Images/Core/ScanSource.h"

#include <memory>
#include <vector>

namespace tomotract::scan
{

constexpr const char* ScanKinds =
  "NIfTI, NRRD, MetaImage, MGH, MRtrix, DICOM, TIFF, PNG, BMP, SLC, VGI, PCR or raw";

/// Goes by the name where only scans have such a name, so that a damaged scan gets our account of
/// what is wrong with it. Otherwise it looks inside. Never throws.
bool IsScan(const std::filesystem::path& path);

/// Like IsScan, but false for a picture that is no volume. Never throws.
bool IsBestReadAsScan(const std::filesystem::path& path);

/// True for a file that may need a RawLayout, because its name is that of no format with a header.
bool MayBeRaw(const std::filesystem::path& path);

/// Reads headers only, and checks them against the sizes of the files. The scan holds on to those
/// very files: reading fails if one has changed since. Throws FileError.
std::unique_ptr<ScanSource> OpenScan(
  const std::filesystem::path& path, const Monitor& monitor, const RawLayout& layout = {});

/// Several slices make a stack of just those. Otherwise the first file is opened.
std::unique_ptr<ScanSource> OpenScanFiles(
  const std::vector<std::filesystem::path>& files, const Monitor& monitor, const RawLayout& layout);

}
