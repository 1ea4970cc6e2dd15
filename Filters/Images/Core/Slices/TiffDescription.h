#pragma once

#include "Images/Core/Slices/TiffFile.h"

namespace tomotract::scan
{

/// What ImageJ, OME, tifffile or the resolution tags say of the volume that a file's pages make.
struct TiffDescription : PageLayout
{
  /// Throws FileError, naming `path`, if the description makes no sense.
  TiffDescription(const std::filesystem::path& path, const TiffNotes& notes);

  /// How many planes there should be, or 0.
  std::int64_t images = 0;
  /// ImageJ stores int16 as uint16, with 32768 added.
  bool isShiftedInt16 = false;
  /// Our writer's files are scans of their own, even with one page and a number in their name.
  bool isWholeScan = false;
  bool isOme = false;
  /// What had to be assumed, to follow the file's name in a warning. Empty if nothing.
  std::string doubt;
};

/// Takes what the OME-XML in `text` says of its first image. Throws FileError.
void ReadOmeXml(
  const std::filesystem::path& path, const std::string& text, TiffDescription& description);

/// The most pages that a description may call for.
constexpr std::int64_t MostTiffPlanes = 1'000'000'000;

}
