#pragma once

#include "Images/Core/Dicom/DicomTags.h"

#include <gdcmDataSet.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

namespace tomotract::scan
{

/// Without its padding. Empty if the tag is missing.
std::string TextIn(const gdcm::DataSet& tags, const gdcm::Tag& tag);

/// Collects the tags that we use, as a run of DicomRecords.
class TagRecords
{
public:
  /// An empty value is left out. Of two for one tag and frame, the later holds.
  void Add(DicomTag tag, std::string_view value, std::uint32_t frame = 0);

  /// What functional groups say counts as if it stood in their file or frame itself.
  void AddDataSet(const gdcm::DataSet& tags);

  std::string Take() { return std::move(this->records); }

private:
  void AddPublicTags(const gdcm::DataSet& tags, std::uint32_t frame, int depth);
  void AddFrames(const gdcm::DataElement& sequence);

  std::string records;
};

}
