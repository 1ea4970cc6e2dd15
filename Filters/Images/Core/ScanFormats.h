#pragma once

#include "Images/Core/RawLayout.h"
#include "Images/Core/SliceFiles.h"
#include "Images/Core/StoredScan.h"

#include <memory>

/// The opener of each format. They keep the contract of OpenScan.
namespace tomotract::scan
{

std::unique_ptr<ScanSource> OpenNifti(const std::filesystem::path& path, const Monitor& monitor);
/// `path` is the .hdr or the .img.
std::unique_ptr<ScanSource> OpenNiftiPair(
  const std::filesystem::path& path, const Monitor& monitor);
std::unique_ptr<ScanSource> OpenMgh(const std::filesystem::path& path, const Monitor& monitor);
std::unique_ptr<ScanSource> OpenNrrd(const std::filesystem::path& path, const Monitor& monitor);
std::unique_ptr<ScanSource> OpenMetaImage(
  const std::filesystem::path& path, const Monitor& monitor);
/// `path` is a folder, or any file of the series.
std::unique_ptr<ScanSource> OpenDicom(const std::filesystem::path& path, const Monitor& monitor);
/// `path` is a file of many pages, a folder of slices, or any one slice.
std::unique_ptr<ScanSource> OpenTiff(const std::filesystem::path& path, const Monitor& monitor);
/// Just these slices, of which at least one has a TIFF's name.
std::unique_ptr<ScanSource> OpenTiffSlices(const Paths& files, const Monitor& monitor);
std::unique_ptr<ScanSource> OpenVgi(const std::filesystem::path& path, const Monitor& monitor);
std::unique_ptr<ScanSource> OpenPcr(const std::filesystem::path& path, const Monitor& monitor);
std::unique_ptr<ScanSource> RefuseXtekct(const std::filesystem::path& path, const Monitor& monitor);
std::unique_ptr<ScanSource> OpenRaw(const std::filesystem::path& path, const RawLayout& layout);

/// Voxels that fill `file` from its offset to its end. Any other size is an error.
std::unique_ptr<ScanSource> OpenBareVoxels(
  ScanHeader header, const VoxelFile& file, bool bigEndian);

/// The .vgi, .pcr, .nhdr or .mhd beside a file of bare voxels that describes it.
std::optional<std::filesystem::path> FindHeaderOf(const std::filesystem::path& voxels);

/// False for a color picture, a gray one that is alone, and what the stock OME reader is for.
bool IsTiffVolume(const std::filesystem::path& path);

/// Radiance pictures and map rasters are named .hdr and .img too.
bool IsNiftiPair(const std::filesystem::path& path);

}
