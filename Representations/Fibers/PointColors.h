#pragma once

#include "SceneCache.h"

#include <vtkSmartPointer.h>
#include <vtkUnsignedCharArray.h>

class vtkPolyData;

namespace tomotract
{

/// The unlit color that drawing gives each point. `lines` are `fibers` decoded. Null if it is
/// solid.
vtkSmartPointer<vtkUnsignedCharArray> PointColors(
  vtkFibletData* fibers, vtkPolyData* lines, const PaintRequest& request);

}
