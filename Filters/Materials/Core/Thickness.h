#pragma once

#include "Common/Core/Monitor.h"
#include "Metrology/Core/Inspection/Surface.h"

namespace tomotract::materials
{

struct Walls
{
  /// For each point. NaN where no other side is found, or a cap of the scan's border.
  std::vector<double> thicknesses;
  /// Points whose walls have two sides that face apart, each far from the others. The thinnest is
  /// first.
  std::vector<inspection::Index> thinnest;
};

/// Along the normal, or by the largest sphere that touches the point. Throws Error if the mesh is
/// open.
Walls MeasureWalls(inspection::Surface surface, bool bySphere, const Monitor& monitor);

}
