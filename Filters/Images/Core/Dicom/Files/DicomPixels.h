#pragma once

#include "Images/Core/Dicom/Files/DicomFile.h"

#include <memory>

namespace tomotract::scan
{

/// How a file stores its frames.
struct DicomLayout
{
  /// For a file with gray pixels. Throws FileError if its tags disagree with its size.
  explicit DicomLayout(const DicomFile& tags);

  std::size_t FrameBytes() const { return SizeOf(this->type) * this->columns * this->rows; }

  KnownFile file;
  ScalarType type = ScalarType::UInt16;
  std::int64_t columns = 0;
  std::int64_t rows = 0;
  std::int64_t frames = 1;
  /// The bits of a pixel that hold its value. Others may hold an overlay.
  int bits = 0;
  int lowestBit = 0;
  /// Of pixels that need no decoding.
  std::optional<std::uint64_t> offset;
  bool bigEndian = false;
};

/// The frames of one file. Those that need no decoding are read one at a time, and without GDCM.
class DicomPixels
{
public:
  /// Throws FileError.
  DicomPixels(const DicomLayout& layout, DicomHelper& helper, const DicomHelper::Waiting& waiting);

  /// The stored values in native byte order, until the next call. Throws FileError.
  std::span<const std::byte> Frame(std::int64_t index);

private:
  const DicomLayout& layout;
  std::unique_ptr<InputFile> file;
  Bytes values;
  std::int64_t frameAtHand = -1;
};

}
