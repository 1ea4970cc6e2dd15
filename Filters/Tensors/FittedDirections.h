#pragma once

#include "Tensors/Core/DirectionField.h"

class vtkImageData;
class vtkMultiProcessController;

namespace tomotract
{

/// The directions of all ranks' pieces of an image whose active tensors are six floats. All ranks
/// call it and get the same. Some pieces may be empty, but not all.
DirectionField DirectionsOf(vtkImageData* piece, vtkMultiProcessController* ranks);

}
