#pragma once

#include "Common/Core/Io/InputFile.h"
#include "Images/Core/ScanSource.h"
#include "Images/Core/StoredValues.h"

#include <memory>

namespace tomotract::scan
{

enum class VoxelEncoding
{
  Raw,
  /// With the wrapper of gzip or of zlib.
  Deflate,
  /// Decimal numbers between spaces or commas.
  Text,
};

struct VoxelFile
{
  KnownFile known;
  /// Where the encoded bytes begin.
  std::uint64_t offset = 0;
};

/// How the voxels lie on disk, in any format that stores slice after slice and volume after volume.
struct VoxelStorage
{
  /// Each holds the same number of slices.
  std::vector<VoxelFile> files;
  VoxelEncoding encoding = VoxelEncoding::Raw;
  /// Decoded bytes before the voxels of each file. -1 means that raw voxels end with the file.
  std::int64_t skip = 0;
  bool bigEndian = false;
  /// How many components of a voxel lie side by side. The others are in further volumes.
  std::int64_t interleaved = 1;
  Rescale rescale;
  /// Otherwise bytes after the voxels get a warning, because they suggest a wrong size or type.
  bool hasTrailer = false;
  /// Eight voxels of uint8 to a byte, the first in its highest bit.
  bool isBits = false;
};

/// `header.type` is the stored type. Throws FileError if the header is not valid, or a file is
/// missing or too short.
std::unique_ptr<ScanSource> OpenStoredScan(ScanHeader header, VoxelStorage storage);

}
