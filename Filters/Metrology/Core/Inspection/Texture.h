#pragma once

#include "Metrology/Core/Inspection/Patchwork.h"

namespace tomotract::inspection
{

/// What kind of mesh this is, and how closely its points can be expected to follow a shape.
struct Texture
{
  /// `rounding` is the most by which storing may have moved a point. A `wanted` tolerance of 0 is
  /// automatic.
  Texture(Patchwork& mesh, double rounding, double wanted);

  /// It has long, exactly flat facets, as from CAD.
  bool isFaceted = false;
  /// Within which a facet is flat.
  double flatness = 0;
  /// The usual distance between points, which in a scan is about a voxel.
  double spacing = 0;
  /// The RMS distance from a shape in small patches. 0 if it is faceted.
  double noise = 0;
  double tolerance = 0;
  bool isAutomatic = true;
};

}
