#pragma once

#include "Common/Core/Monitor.h"

class vtkDataObject;
class vtkFibletData;
class vtkMultiProcessController;

/// Our filters take any lines for fibers. They share one compressed copy, which the lines keep.
namespace tomotract
{

/// Compresses a mesh of lines, unless that has been done since it last changed. All ranks call it,
/// and may throw, together. Gives `input` itself if that is no mesh.
vtkDataObject* PrepareFibers(
  vtkDataObject* input, vtkMultiProcessController* ranks, const Monitor& monitor);

/// Throws Error, and says what to do, unless `input` holds fiblets or has been prepared.
vtkFibletData* RequireFiblets(vtkDataObject* input);

}
