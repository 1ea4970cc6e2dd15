#pragma once

#include "Common/Core/Math/Shape.h"

class vtkObject;

namespace tomotract
{

/// One of ParaView's planes, boxes, cylinders or spheres as Clip has it, with its offset and its
/// transform. Anything else is no shape. Throws Error if it is not finite or has no direction.
Shape ShapeOf(vtkObject* function);

}
