#pragma once

#include "Representations/Fibers/Core/FiberPaint.h"

class vtkAbstractArray;
class vtkDataArray;
class vtkScalarsToColors;

namespace tomotract
{

/// Colors fibers or points by an array with a tuple for each, as ParaView colors a surface.
/// `colorMode` is VTK_COLOR_MODE_MAP_SCALARS or VTK_COLOR_MODE_DIRECT_SCALARS.
FiberPaint PaintByArray(
  vtkAbstractArray* array, bool isPerPoint, vtkScalarsToColors* colorMap, int colorMode);

/// Colors each fiber by its id, or by its place if `ids` is null.
FiberPaint PaintByFiberId(vtkDataArray* ids, std::uint64_t fibers);

}
