#pragma once

#include "Images/Core/Dicom/Stacking/DicomValueMap.h"
#include "Images/Core/ScanSource.h"

namespace tomotract::scan
{

/// One slice of one volume: a frame of a file, or a tile of a mosaic.
struct DicomPicture
{
  /// Valid while the series is being stacked.
  const DicomFile* file = nullptr;
  std::shared_ptr<const DicomLayout> layout{};
  std::int64_t frame = 0;
  /// Its first column and row in the frame.
  std::array<std::int64_t, 2> corner{};
  /// The third step is the normal. The unit is unknown if the file states no spacing.
  VoxelGrid plane{};
  bool hasPosition = false;
  DicomValueMap values{};
  Gradient gradient{};

  /// Its place in the scan.
  std::int64_t slice = 0;
  std::int64_t component = 0;
};

/// Why a sound file cannot be part of a volume, such as "is a color picture". Empty if it can.
std::string ObstacleIn(const DicomFile& file);

/// How many pictures the file claims to hold. Never throws.
double PictureCountOf(const DicomFile& file);

/// True for a mosaic that does not say which way its slices run.
bool HasAssumedTileOrder(const DicomFile& file);

/// For a file with no obstacle. Throws FileError if it is damaged.
std::vector<DicomPicture> PicturesIn(const DicomFile& file);

}
