#pragma once

#include "Images/Core/Dicom/Stacking/DicomPicture.h"

namespace tomotract::scan
{

/// Pictures as one scan.
struct DicomStack
{
  /// Of the slices as they are. If `heights` is not empty, its third step is only their mean.
  ScanHeader header;
  /// Slice after slice.
  std::vector<DicomPicture> pictures;
  /// For runs with different spacings: where each slice lies, in steps of an even stack from the
  /// first slice to the last.
  std::vector<double> heights;
};

/// Orders pictures of one size and orientation by their positions, so a tilted gantry gives a
/// sheared grid. Those at the same position become components. Throws FileError, naming `path` or a
/// file, if they form no grid.
DicomStack StackDicomPictures(
  const std::filesystem::path& path, std::vector<DicomPicture> pictures, const Monitor& monitor);

}
