#pragma once

#include "Images/Core/ScanSource.h"

#include <memory>

/// Scans to files of one piece (docs/scans.md).
namespace tomotract::scan
{

constexpr const char* WritableScanExtensions = ".nii, .nii.gz, .nrrd, .mgz, .mgh, .tif or .tiff";

/// True if the name ends in one of those, in any letter case.
bool NamesWritableScan(const std::filesystem::path& path);

struct SaveOptions
{
  /// Saves only that one.
  std::optional<std::int64_t> component = std::nullopt;
  /// True if the components are xx, yy, zz, xy, yz and xz along the world's axes.
  bool holdsTensors = false;
  /// The steps of another grid in world space. If the scan's differ only in their order and signs,
  /// its voxels are numbered as in that grid.
  std::optional<std::array<Vector, 3>> numberingOf = std::nullopt;
  /// The scan that the volume was computed from, if any.
  std::optional<ScanHeader> madeFrom = std::nullopt;
};

/// Streams `source` into the format that `path` names, and replaces what was there only on success.
/// Throws Error, naming a format that can, if this one cannot hold the values, their place or the
/// unit.
void WriteScan(std::shared_ptr<const ScanSource> source, const std::filesystem::path& path,
  const SaveOptions& options, const Monitor& monitor);

}
