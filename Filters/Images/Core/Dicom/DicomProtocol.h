#pragma once

#include "Images/Core/Dicom/DicomTags.h"

#include <cstdint>

/// What passes between DicomHelper and its HelperProgram.
namespace tomotract::scan
{

/// Each reads further than the last, so an earlier one may succeed on a damaged file.
enum class DicomQuestion : std::uint32_t
{
  /// The tag SopClass.
  Class,
  /// The tags up to SeriesUid.
  Identity,
  /// All tags.
  Tags,
  /// The values of all frames, in native byte order and with no rescaling.
  Pixels,
};

/// The file's path follows.
struct DicomRequest
{
  DicomQuestion question = DicomQuestion::Class;
  std::uint32_t pathBytes = 0;
  /// The size that the answer to Pixels must have.
  std::uint64_t pixelBytes = 0;
};

/// An answer with tags is a run of these, each followed by its value. Binary numbers come as text,
/// with backslashes between them. TableData and SiemensHeader come as they are.
struct DicomRecord
{
  /// From 1, or 0 for what holds for the whole file.
  std::uint32_t frame = 0;
  DicomTag tag = DicomTag::SopClass;
  std::uint32_t bytes = 0;
};

}
