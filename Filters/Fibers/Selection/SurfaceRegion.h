#pragma once

#include "Common/Core/Monitor.h"
#include "Fibers/Core/Selection/Region.h"

class vtkDataObject;

namespace tomotract
{

/// What a closed surface encloses. It may be concave, in several parts that overlap, or the outside
/// of a mesh of solid cells. Throws Error, with the cause, if it is open or has no polygons.
std::unique_ptr<Region> RegionOfSurface(vtkDataObject* surface, const Monitor& monitor = {});

}
