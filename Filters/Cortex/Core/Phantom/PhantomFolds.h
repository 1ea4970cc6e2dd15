#pragma once

#include "Common/Core/Mesh/Mesh.h"

namespace tomotract::cortex::phantom
{

/// How far each point of the outline sinks, and in which direction.
struct Folds
{
  std::vector<float> depthsMm;
  std::vector<Point> inward;
};

/// Grows winding sulci between the major ones, as a Turing pattern: a ridge strengthens what is
/// near it and weakens what is a little farther. The outline's points are about 2 mm apart.
Folds GrowFolds(const Mesh& outline, std::uint32_t seed);

}
