#pragma once

#include "Common/Core/Grid/Volume.h"
#include "Representations/Cortex/Core/Layers.h"

namespace tomotract::cortex
{

/// The cerebellum, the brain stem and the nuclei of a segmentation, as one surface.
class DeepStructures
{
public:
  /// Null if it has none.
  static std::unique_ptr<DeepStructures> Of(const FloatVolume& segmentation);
  explicit DeepStructures(Mesh mesh);

  const Box& Bounds() const { return this->bounds; }

  /// Gives each ray the first place that stays: on the surface, or a cap within it.
  void Trace(
    const Dissection& dissection, std::span<const Ray> rays, std::span<Layers> layers) const;

private:
  Sheet sheet;
  Box bounds;
};

}
