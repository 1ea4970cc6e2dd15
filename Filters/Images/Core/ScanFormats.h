#pragma once

#include "Images/Core/RawLayout.h"
#include "Images/Core/Slices/SliceFiles.h"
#include "Images/Core/StoredScan.h"

#include <memory>

/// The opener of each format. They take an absolute path, and keep the contract of OpenScan.
namespace tomotract::scan
{

using Opener = std::unique_ptr<ScanSource>(
  const std::filesystem::path& path, const RawLayout& layout, const Monitor& monitor);

Opener OpenNifti;
/// `path` is the .hdr or the .img.
Opener OpenNiftiPair;
Opener OpenMgh;
Opener OpenMrtrix;
Opener OpenNrrd;
Opener OpenMetaImage;
/// `path` is a TIFF file of many pages, a folder of slices, any one slice, or Bruker's log.
Opener OpenSlices;
Opener OpenSlc;
Opener OpenVgi;
Opener OpenPcr;
Opener RefuseXtekct;

/// `path` is a folder, or any file of the series.
std::unique_ptr<ScanSource> OpenDicom(const std::filesystem::path& path, const Monitor& monitor);
/// Just these slices, of which at least one has a slice's name.
std::unique_ptr<ScanSource> OpenListedSlices(const Paths& files, const Monitor& monitor);
std::unique_ptr<ScanSource> OpenRaw(const std::filesystem::path& path, const RawLayout& layout);

/// Voxels that fill `file` from its offset to its end. Any other size is an error.
std::unique_ptr<ScanSource> OpenBareVoxels(
  ScanHeader header, const VoxelFile& file, bool bigEndian);

/// The .vgi, .pcr, .nhdr or .mhd beside a file of bare voxels that describes it.
std::optional<std::filesystem::path> FindHeaderOf(const std::filesystem::path& voxels);

/// False for a color picture, a gray one that is alone, PNG or BMP files without Bruker's log, and
/// what the stock OME reader is for.
bool IsVolumeOfSlices(const std::filesystem::path& path);

/// Radiance pictures and map rasters are named .hdr and .img too.
bool IsNiftiPair(const std::filesystem::path& path);

}
