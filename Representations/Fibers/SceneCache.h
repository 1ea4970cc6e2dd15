#pragma once

#include "Representations/Fibers/Core/FiberScene.h"

#include <vtkType.h>

class vtkAbstractArray;
class vtkFibletData;
class vtkScalarsToColors;

namespace tomotract
{

/// State files hold the first four numbers: never change them.
enum class FiberColoring
{
  Direction = 0,
  Endpoints = 1,
  PerFiber = 2,
  Solid = 3,
  /// For picking: the low or the high 24 bits of the cell's id.
  LowIds,
  HighIds,
};

struct PaintRequest
{
  FiberColoring coloring = FiberColoring::Direction;
  /// It takes over from `coloring`, unless it is null.
  vtkAbstractArray* array = nullptr;
  bool isPerPoint = false;
  vtkScalarsToColors* colorMap = nullptr;
  int colorMode = 0;
};

/// Makes scenes, and keeps their parts for as long as they stay right.
class SceneCache
{
public:
  const std::shared_ptr<const FibletMask>& Mask(vtkFibletData* data, const FiberCut& cut);
  FiberScene Scene(vtkFibletData* data, const PaintRequest& request, const FiberCut& cut);

private:
  struct CachedPaint
  {
    /// Times of modification are unique among all objects.
    std::array<vtkMTimeType, 4> inputs{};
    std::shared_ptr<const FiberPaint> paint;
  };

  std::shared_ptr<const FiberSet> fibers;
  FiberCut cut;
  std::shared_ptr<const FibletMask> mask;
  /// Apart, so that a pick does not cost the colors.
  CachedPaint colors;
  CachedPaint ids;
};

}
