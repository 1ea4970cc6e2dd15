#pragma once

#include "Representations/Octree/Core/VolumeScene.h"

class vtkObject;

namespace tomotract::octree
{

/// `shape` is one of ParaView's planes, boxes or cylinders. Anything else crops nothing. Throws
/// Error if the shape has no direction or no size.
Crop CropOf(vtkObject* shape);

}
