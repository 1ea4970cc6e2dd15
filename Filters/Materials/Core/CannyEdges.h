#pragma once

#include "Metrology/Core/Steps/CannyEdgePoints.h"

namespace tomotract::materials
{

/// Bytes that are 1 where ITK's Canny filter finds an edge. Throws as FindEdgePoints does.
std::unique_ptr<Volume> CannyEdges(
  const Volume& scan, metrology::EdgeSettings settings, const Monitor& monitor);

}
