#pragma once

#include "Metrology/Core/Determination/BlurredSurface.h"

namespace tomotract::metrology
{

/// Where a surface bends as briefly as a blurred edge does. These may be sharp edges or small
/// fillets.
struct Crests
{
  enum class Zone : std::uint8_t
  {
    On,
    /// Blur has moved it.
    Rounded,
    /// It lies on a face, but its curvature is that of the crest's flank.
    Beside,
    Away,
  };

  /// `noise` is that of the vertices' places.
  Crests(const BlurredSurface& surface, float noise);

  std::vector<Zone> zones;
  /// Vertices spread along the crests.
  std::vector<VertexId> anchors;
  /// For each vertex that is not away, the index of the nearest anchor.
  std::vector<std::uint32_t> anchorOf;
};

}
