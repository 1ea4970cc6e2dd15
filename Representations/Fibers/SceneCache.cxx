#include "SceneCache.h"

#include "ArrayPaint.h"
#include "Fibers/DerivedArrays.h"
#include "Fibers/vtkFibletData.h"
#include "Representations/Fibers/Core/VisibilityKey.h"

#include <vtkDataArray.h>
#include <vtkScalarsToColors.h>

namespace tomotract
{
namespace
{

FiberPaint PaintByCell(std::uint64_t cells, unsigned shift)
{
  FiberPaint paint{ FiberPaint::Kind::FiberColors, std::vector<std::uint32_t>(cells), {}, {} };
  for (std::uint64_t cell = 0; cell < cells; ++cell)
  {
    paint.words[cell] = (cell >> shift) & PaintMask;
  }
  return paint;
}

FiberPaint MakePaint(vtkFibletData* data, const PaintRequest& request)
{
  const FiberSet& fibers = *data->GetFibers();
  if (request.array)
  {
    return ForStore(
      PaintByArray(request.array, request.isPerPoint, request.colorMap, request.colorMode), fibers);
  }
  switch (request.coloring)
  {
    case FiberColoring::Endpoints:
      return PaintByEndpoints(fibers.Store());
    case FiberColoring::PerFiber:
      return ForStore(PaintByFiberId(DerivedFiberIds(data), fibers.FiberCount()), fibers);
    case FiberColoring::LowIds:
      return ForStore(PaintByCell(fibers.FiberCount(), 0), fibers);
    case FiberColoring::HighIds:
      return ForStore(PaintByCell(fibers.FiberCount(), 24), fibers);
    default:
      return {};
  }
}

std::array<vtkMTimeType, 4> InputsOf(vtkFibletData* data, const PaintRequest& request)
{
  if (!request.array)
  {
    vtkDataArray* ids = DerivedFiberIds(data);
    return { ids ? ids->GetMTime() : 0, 0, 0, static_cast<vtkMTimeType>(request.coloring) };
  }
  return { request.array->GetMTime(), request.colorMap->GetMTime(),
    static_cast<vtkMTimeType>(request.colorMode), request.isPerPoint ? 1U : 0U };
}

}

const std::shared_ptr<const FibletMask>& SceneCache::Mask(
  vtkFibletData* data, const FiberCut& newCut)
{
  if (data->GetFibers() != this->fibers)
  {
    *this = {};
    this->fibers = data->GetFibers();
  }
  if (!this->mask || newCut != this->cut)
  {
    this->mask = std::make_shared<FibletMask>(MakeMask(*this->fibers, newCut));
    this->cut = newCut;
  }
  return this->mask;
}

FiberScene SceneCache::Scene(
  vtkFibletData* data, const PaintRequest& request, const FiberCut& newCut)
{
  this->Mask(data, newCut);
  CachedPaint& cached = request.coloring >= FiberColoring::LowIds ? this->ids : this->colors;
  if (!cached.paint || cached.inputs != InputsOf(data, request))
  {
    cached.paint = std::make_shared<FiberPaint>(MakePaint(data, request));
    // Only now, because building a color map counts as modifying it.
    cached.inputs = InputsOf(data, request);
  }
  return { this->fibers->SharedStore(), cached.paint, this->mask };
}

}
