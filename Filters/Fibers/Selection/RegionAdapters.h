#pragma once

#include "Common/Core/Monitor.h"
#include "Fibers/Core/Selection/Region.h"

class vtkDataObject;
class vtkImplicitFunction;
class vtkPlane;

namespace tomotract
{

/// The inside of one of ParaView's spheres, boxes or planes, as Clip has it, with its transform.
/// Throws Error for another function.
std::unique_ptr<Region> RegionOfFunction(vtkImplicitFunction* function);

struct OrientedPlane
{
  Vector origin;
  Vector normal;
};

/// With its offset and its transform.
OrientedPlane PlaceOfPlane(vtkPlane* plane);

/// What a closed surface encloses. It may be concave, in several parts that overlap, or the outside
/// of a mesh of solid cells. Throws Error, with the cause, if it is open or has no polygons.
std::unique_ptr<Region> RegionOfSurface(vtkDataObject* surface, const Monitor& monitor = {});

}
