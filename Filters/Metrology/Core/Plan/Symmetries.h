#pragma once

#include "Metrology/Core/Inspection/BestFit.h"
#include "Metrology/Core/Plan/ModelFaces.h"

namespace tomotract::inspection
{

/// A rotation that lays a model on itself.
struct Symmetry
{
  Pose pose;
  /// The face that each becomes.
  std::map<int, int> images;
};

/// Those that exchange some faces, each exchange once.
std::vector<Symmetry> SymmetriesOf(
  const ModelFaces& model, const Reference& reference, const Monitor& monitor);

}
