#pragma once

#include "Common/Core/Monitor.h"
#include "Cortex/Core/CortexSurface.h"

#include <filesystem>

namespace tomotract::cortex
{

struct CortexReadingOptions
{
  /// A name such as "aparc.a2009s", or a file. Empty takes what there is.
  std::string annotation;
  bool bothHemispheres = false;
  /// False leaves the coordinates as the files have them.
  bool inScannerSpace = true;
  std::vector<std::filesystem::path> overlays{};
};

/// True for a file that starts or is named like a surface, even a damaged one.
bool MayHoldCortex(const std::filesystem::path& path);

/// A FreeSurfer or GIFTI surface with what its neighboring files hold, the left hemisphere first.
/// Throws FileError if a surface or annotation that was asked for cannot be used. Any other file
/// that is damaged or has another number of vertices is left out with a warning.
CortexSurface ReadCortex(
  const std::filesystem::path& path, const CortexReadingOptions& options, const Monitor& monitor);

}
