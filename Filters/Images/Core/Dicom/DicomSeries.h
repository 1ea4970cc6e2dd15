#pragma once

#include "Common/Core/Monitor.h"
#include "Images/Core/Dicom/DicomTags.h"

namespace tomotract::scan
{

struct DicomFile
{
  std::filesystem::path path;
  DicomTags tags;

  /// Gives `otherwise` if the tag is missing. Throws FileError if it holds something other than
  /// that many finite numbers.
  std::vector<double> Numbers(
    DicomTag tag, const std::vector<double>& otherwise, std::size_t frame = 0) const;
  std::int64_t Integer(DicomTag tag, int otherwise) const;
};

/// The image files of one series, by name: that of the file `path`, or the one with the most slices
/// in the folder `path`. Throws FileError if a file that may belong to it is damaged.
std::vector<DicomFile> FindDicomSeries(const std::filesystem::path& path, const Monitor& monitor);

}
