#pragma once

#include "Common/Core/Monitor.h"
#include "Images/Core/Dicom/Stacking/DicomPicture.h"

#include <span>

namespace tomotract::scan
{

/// The pictures at one position, one for each volume.
using SlicePictures = std::span<DicomPicture>;

/// Sorts the pictures of each slice into one order of volumes, and gives the gradient of each
/// volume, or none. All slices have as many. Throws FileError, naming `path`, if they do not have
/// the same volumes.
std::vector<Gradient> OrderVolumes(const std::vector<SlicePictures>& slices,
  const std::filesystem::path& path, const Monitor& monitor);

}
