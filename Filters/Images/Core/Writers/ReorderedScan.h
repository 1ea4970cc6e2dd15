#pragma once

#include "Images/Core/ScanSource.h"

#include <memory>

namespace tomotract::scan
{

/// The same voxels at the same places, numbered so that the axes run along `steps`, which are in
/// world space. It is `source` itself if they do already, or if no numbering makes them.
std::shared_ptr<const ScanSource> NumberedAlong(
  std::shared_ptr<const ScanSource> source, const std::array<Vector, 3>& steps);

/// The same scan, with all components in each slice that it gives. It reads `source` once for
/// every 256 MiB.
std::shared_ptr<const ScanSource> WithWholeVoxels(std::shared_ptr<const ScanSource> source);

}
