#pragma once

#include "Common/Core/Math/Affine.h"
#include "Fibers/Core/Formats/Trk/TrkHeader.h"

namespace tomotract
{

/// Where the points of a .trk are. It stores millimeters from the corner of the first voxel.
struct TrkSpace
{
  Affine storedToWorld;
  /// Empty if the header has no valid dimensions.
  std::optional<ReferenceSpace> reference;
};

/// Warns of what it has to assume. Throws FileError if the header places no point.
TrkSpace ReadTrkSpace(
  const TrkHeader& header, const std::filesystem::path& path, const Monitor& monitor);

/// Returns false, and changes nothing, if a header cannot hold `space` so that all readers agree.
bool WriteTrkSpace(const ReferenceSpace& space, TrkHeader& header);

}
