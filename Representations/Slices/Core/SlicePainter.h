#pragma once

#include "Representations/Slices/Core/Layer.h"

namespace tomotract::slices
{

struct SliceScene
{
  PixelGrid pixels;
  /// From the bottom up. Outlines lie over all voxels.
  std::vector<Layer> layers{};
  Rgba background{};
  /// How many of the picture's pixels stand for one of a screen, as in a large screenshot.
  double scale = 1;
  /// Leaves out what is all but black and reaches the border, so that air hides nothing in 3D.
  bool clearsAir = false;

  bool operator==(const SliceScene&) const = default;
};

/// Throws FileError for a damaged brick.
Picture PaintSlice(const SliceScene& scene);

}
