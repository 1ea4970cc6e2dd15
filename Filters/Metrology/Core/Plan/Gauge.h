#pragma once

#include "Metrology/Core/Plan/NamedFaces.h"
#include "Metrology/Core/Plan/ScannedFaces.h"

namespace tomotract::inspection
{

/// A plan on its model.
struct GaugeSetup
{
  const InspectionInput& input;
  const Plan& plan;
  /// In voxels.
  double blur = 0;
  ModelFaces model;
  /// For each face of the plan.
  std::vector<NamedFace> named{};
  /// Likewise: places on its border with each face of the model that it blends into.
  std::vector<std::map<int, std::vector<Vector>>> blends{};
};

/// Makes the plan's checks. The pose takes the scanned faces onto their datums. With one of the
/// Trials, the uncertainties have nothing of the noise.
Inspection Gauge(
  const GaugeSetup& setup, const ScannedFaces& scanned, std::size_t trials, const Monitor& monitor);

}
