#pragma once

#include "Images/Core/Dicom/DicomSeries.h"
#include "Images/Core/ScanSource.h"
#include "Images/Core/StoredValues.h"

namespace tomotract::scan
{

/// One picture of a file, and its place in the scan.
struct DicomFrame
{
  Rescale rescale;
  std::int64_t slice = 0;
  std::int64_t component = 0;
};

/// The pictures of a series as one volume.
struct DicomStack
{
  ScanHeader header;
  ScalarType storedType = ScalarType::UInt16;
  /// For each file, its frames.
  std::vector<std::vector<DicomFrame>> frames;
};

/// Orders slices by their positions, so a tilted gantry gives a sheared grid. Pictures at the same
/// position become components. Throws FileError, naming `path` or a file, if they form no grid.
DicomStack StackDicomSeries(const std::filesystem::path& path, const std::vector<DicomFile>& files);

}
