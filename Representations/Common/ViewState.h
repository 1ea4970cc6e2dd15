#pragma once

#include "Common/Core/Math/Box.h"
#include "Representations/Engine/Camera.h"
#include "Representations/Engine/Lamps.h"

#include <vector>

class vtkMatrix4x4;
class vtkProp3D;
class vtkRenderer;

/// What the engine needs to know of a renderer.
namespace tomotract
{

Matrix4 MatrixOf(vtkMatrix4x4* source);

/// Fills and gives `bounds`, which are as VTK has them, with those of a box after `toWorld`.
double* SetBounds(double* bounds, const Matrix4& toWorld, const PreciseBox& box);

Camera CameraOf(vtkRenderer* renderer, vtkProp3D* prop);

/// The brightest of its lights, up to MaxLamps and in that order.
std::vector<Lamp> LampsOf(vtkRenderer* renderer);

}
