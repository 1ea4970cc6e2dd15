#include "PointColors.h"

#include "Fibers/vtkFibletData.h"

#include <vtkMath.h>
#include <vtkPolyData.h>

#include <algorithm>
#include <cmath>

namespace tomotract
{

vtkSmartPointer<vtkUnsignedCharArray> PointColors(
  vtkFibletData* fibers, vtkPolyData* lines, const PaintRequest& request)
{
  const auto paint = SceneCache().Scene(fibers, request, {}).paint;
  const bool isPainted = paint->kind != FiberPaint::Kind::None;
  if (!isPainted && request.coloring == FiberColoring::Solid)
  {
    return nullptr;
  }
  auto colors = vtkSmartPointer<vtkUnsignedCharArray>::New();
  colors->SetName("Colors");
  colors->SetNumberOfComponents(3);
  colors->SetNumberOfTuples(lines->GetNumberOfPoints());
  unsigned char* next = colors->GetPointer(0);
  const FiberSet& set = *fibers->GetFibers();
  for (std::uint64_t fiber = 0; fiber < set.FiberCount(); ++fiber)
  {
    const auto first = static_cast<vtkIdType>(set.FirstPoint(fiber));
    const vtkIdType count = set.Fiber(fiber).PointCount();
    for (vtkIdType point = 0; point < count; ++point)
    {
      // A fiber of one point is not drawn, and has no color.
      if (isPainted && count > 1)
      {
        const std::uint32_t color =
          paint->ColorAt(set.StoreFiber(fiber), static_cast<float>(point));
        for (const unsigned shift : { 0, 8, 16 })
        {
          *next++ = static_cast<unsigned char>(color >> shift);
        }
        continue;
      }
      double before[3];
      double direction[3];
      lines->GetPoint(first + std::max<vtkIdType>(point - 1, 0), before);
      lines->GetPoint(first + std::min(point + 1, count - 1), direction);
      vtkMath::Subtract(direction, before, direction);
      vtkMath::Normalize(direction);
      for (const double part : direction)
      {
        *next++ = static_cast<unsigned char>(std::lround(255 * std::abs(part)));
      }
    }
  }
  return colors;
}

}
