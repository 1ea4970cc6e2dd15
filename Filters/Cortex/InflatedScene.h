#pragma once

#include "Common/Core/Mesh/Mesh.h"

#include <vtkSmartPointer.h>

class vtkImageData;
class vtkPolyData;

/// The blocks of a brain scene whose cortex inflates.
namespace tomotract::cortex
{

/// Its own points are its pial surface, and the white one lies as far within as before.
vtkSmartPointer<vtkPolyData> InflatedCortex(vtkPolyData* cortex, double inflation);

/// The block Activation of SceneBlocks.h, for that cortex. `pial` is the folded one.
vtkSmartPointer<vtkImageData> InflatedActivation(
  vtkImageData* block, const Mesh& pial, vtkPolyData* inflated);

}
