#pragma once

#include "Common/Core/Math/Shape.h"

#include <vtkType.h>

class vtkObject;

namespace tomotract
{

/// One of ParaView's planes, boxes, cylinders or spheres as Clip has it, with its offset and its
/// transform. Anything else is no shape. Throws Error if it is not finite or has no direction.
Shape ShapeOf(vtkObject* function);

/// For a display, which asks in every frame.
class WatchedShape
{
public:
  /// What ShapeOf refuses is no shape, and is reported once as an error of `owner`.
  const Shape& Of(vtkObject* function, vtkObject* owner);

private:
  Shape shape;
  vtkMTimeType time = 0;
};

}
