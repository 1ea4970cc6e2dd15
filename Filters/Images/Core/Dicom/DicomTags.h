#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace tomotract::scan
{

/// The group is in the upper half.
enum class DicomTag : std::uint32_t
{
  StoredClass = 0x0002'0002,
  TransferSyntax = 0x0002'0010,
  ImageType = 0x0008'0008,
  SeriesDescription = 0x0008'103E,
  SliceThickness = 0x0018'0050,
  SeriesUid = 0x0020'000E,
  SeriesNumber = 0x0020'0011,
  InstanceNumber = 0x0020'0013,
  Position = 0x0020'0032,
  Orientation = 0x0020'0037,
  SamplesPerPixel = 0x0028'0002,
  Photometry = 0x0028'0004,
  Frames = 0x0028'0008,
  Rows = 0x0028'0010,
  Columns = 0x0028'0011,
  PixelSpacing = 0x0028'0030,
  BitsAllocated = 0x0028'0100,
  BitsStored = 0x0028'0101,
  IsSigned = 0x0028'0103,
  RescaleIntercept = 0x0028'1052,
  RescaleSlope = 0x0028'1053,
};

/// Each value as trimmed text, binary numbers too.
using DicomValues = std::map<DicomTag, std::string>;

/// What a file says of its image, without the pixels.
struct DicomTags
{
  DicomValues shared;
  /// What an enhanced multi-frame file says of each frame.
  std::vector<DicomValues> frames;
  bool hasPixels = false;
  bool isCompressed = false;
  /// Of pixels that are not compressed.
  std::uint64_t pixelBytes = 0;

  /// Empty if the tag is missing.
  std::string Text(DicomTag tag, std::size_t frame = 0) const;
};

/// Throws FileError only if the file cannot be read.
bool StartsLikeDicom(const std::filesystem::path& path);

/// Walks to the end of the pixels, checking each length against the file. GDCM pads a truncated
/// file with zeros, and aborts on some damaged ones. On FileError, `tags` has what came before.
void ReadDicomTags(const std::filesystem::path& path, DicomTags& tags);

}
