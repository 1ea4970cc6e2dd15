#pragma once

#include "Common/Core/Grid/VoxelGrid.h"
#include "Images/Core/TiffFile.h"

namespace tomotract::scan
{

/// What ImageJ, OME or the resolution tags say of the volume that a file's pages make.
struct TiffDescription
{
  /// Throws FileError, naming `path`, if a number makes no sense.
  TiffDescription(const std::filesystem::path& path, const TiffNotes& notes);

  /// In the file's own unit. z is 0 where the file does not tell.
  Vector spacing{ 1, 1, 0 };
  Vector originInVoxels{};
  /// How many pages there should be, or 0.
  std::int64_t images = 0;
  /// Pages run through the channels, then the slices, then the frames.
  std::int64_t channels = 1;
  std::int64_t frames = 1;
  /// ImageJ stores int16 as uint16, with 32768 added.
  bool isShiftedInt16 = false;
};

}
