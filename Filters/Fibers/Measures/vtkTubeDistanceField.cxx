#include "vtkTubeDistanceField.h"

#include "Common/ArrayConversion.h"
#include "Common/Core/Io/NumberText.h"
#include "Common/PipelineGuard.h"
#include "Fibers/Core/Measures/TubeDistanceField.h"
#include "Fibers/Files/FiberExport.h"
#include "Fibers/PolylineCells.h"
#include "Fibers/vtkFibletData.h"

#include <vtkBoundingBox.h>
#include <vtkCommunicator.h>
#include <vtkObjectFactory.h>

using namespace tomotract;

namespace
{

Vector PointOf(const double* x)
{
  return { x[0], x[1], x[2] };
}

void RequireLength(const std::string& name, double value)
{
  if (!(value >= 0 && value <= MaxCoordinate))
  {
    throw Error(name + " is " + NumberText(value) + ", but must be from 0 to " +
      NumberText(MaxCoordinate) + ".");
  }
}

void AddFibers(vtkDataSet* data, TubeDistances& distances, const Monitor& monitor)
{
  if (auto* fiblets = vtkFibletData::SafeDownCast(data))
  {
    const FiberSet& fibers = *fiblets->GetFibers();
    std::vector<Point> points;
    for (std::uint64_t fiber = 0; fiber < fibers.FiberCount(); ++fiber)
    {
      fibers.Fiber(fiber).Decode(points);
      distances.Add(points, fibers.Store().WorldOrigin());
    }
    return;
  }
  const Origin origin = ChooseOrigin(data);
  const auto source =
    ExportPolylines(data, FindPolylines(data, monitor), origin, ExportedArrays::None, monitor);
  for (FiberBatch batch; source->Read(batch);)
  {
    for (std::size_t fiber = 0; fiber < batch.FiberCount(); ++fiber)
    {
      distances.Add(batch.Fiber(fiber), origin);
    }
  }
}

}

vtkStandardNewMacro(vtkTubeDistanceField);

int vtkTubeDistanceField::GetReduction() const
{
  return vtkCommunicator::MIN_OP;
}

double vtkTubeDistanceField::RadiusIn(const vtkBoundingBox& bounds) const
{
  return this->Radius > 0
    ? this->Radius
    : AutomaticTubeRadius(PointOf(bounds.GetMinPoint()), PointOf(bounds.GetMaxPoint()));
}

VoxelLocator vtkTubeDistanceField::LayOut(vtkDataObject* input, const vtkBoundingBox& bounds)
{
  RequireLength("Radius", this->Radius);
  RequireLength("Maximum Distance", this->MaximumDistance);
  if (!vtkDataSet::SafeDownCast(input))
  {
    throw Error("The input is not one dataset. Merge Blocks makes one of a group.");
  }
  if (!bounds.IsValid())
  {
    throw Error("The input has no fibers, so there is nothing to measure the distance to.");
  }
  if (!std::isfinite(bounds.GetDiagonalLength()))
  {
    throw Error("The input has a point that is not finite.");
  }
  return GridAroundTubes(PointOf(bounds.GetMinPoint()), PointOf(bounds.GetMaxPoint()),
    this->RadiusIn(bounds), this->Spacing);
}

vtkSmartPointer<vtkDataArray> vtkTubeDistanceField::Fill(
  vtkDataObject* input, const VoxelLocator& grid, const vtkBoundingBox& bounds)
{
  vtkDataSet* data = vtkDataSet::SafeDownCast(input);
  RequireWithinPlan(data, bounds);
  const Monitor monitor = MonitorOf(this);
  const double radius = this->RadiusIn(bounds);
  auto array = NewArray({ "Distance", ScalarType::Float32, 1 }, grid.VoxelCount());
  TubeDistances distances(grid,
    { static_cast<float*>(array->GetVoidPointer(0)), static_cast<std::size_t>(grid.VoxelCount()) },
    { radius, this->MaximumDistance, static_cast<std::uint64_t>(data->GetNumberOfPoints()) },
    monitor);
  AddFibers(data, distances, monitor);
  distances.Finish();
  if (const double spacing = grid.IndexToWorld().Spacing(0); this->Spacing == 0 && spacing > radius)
  {
    monitor.Warn("The automatic spacing of " + NumberText(spacing) + " exceeds the radius of " +
      NumberText(radius) +
      ", so a contour may break single tubes up. Set Spacing, raise Radius or select a bundle.");
  }
  return array;
}
