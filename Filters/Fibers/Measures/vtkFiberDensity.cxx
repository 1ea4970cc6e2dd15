#include "vtkFiberDensity.h"

#include "Common/ArrayConversion.h"
#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "Fibers/Core/Formats/Coordinates.h"
#include "Fibers/Core/Measures/FiberDensity.h"
#include "Fibers/FiberInput.h"
#include "Fibers/Files/HeaderFields.h"
#include "Fibers/vtkFibletData.h"

#include <vtkBoundingBox.h>
#include <vtkCellData.h>
#include <vtkCommunicator.h>
#include <vtkObjectFactory.h>

using namespace tomotract;

namespace
{

template <typename Sum>
std::span<Sum> ValuesOf(vtkDataArray* array)
{
  return { static_cast<Sum*>(array->GetVoidPointer(0)),
    static_cast<std::size_t>(array->GetNumberOfValues()) };
}

VoxelLocator ReferenceGrid(vtkFibletData* fiblets)
{
  const std::optional<ReferenceSpace> space = HeaderFromFields(fiblets->GetFieldData()).space;
  if (!space || !IsUsable(*space) ||
    *std::max_element(space->dimensions.begin(), space->dimensions.end()) > VTK_INT_MAX)
  {
    throw Error("The fibers have no reference grid, as only .trk and .trx files give one. Turn off "
                "Use Reference Grid.");
  }
  return { Affine::FromMatrix(space->voxelToWorld),
    { space->dimensions[0], space->dimensions[1], space->dimensions[2] } };
}

VoxelLocator GridOfBounds(const vtkBoundingBox& bounds, double spacing)
{
  Vector low{};
  Vector high{};
  if (bounds.IsValid())
  {
    bounds.GetMinPoint(low.data());
    bounds.GetMaxPoint(high.data());
  }
  return GridAround(low, high, spacing);
}

std::vector<double> WeightsOf(vtkFibletData* fiblets, const std::string& name)
{
  vtkDataArray* array = fiblets->GetCellData()->GetArray(name.c_str());
  if (!array || array->GetNumberOfComponents() != 1 ||
    array->GetNumberOfTuples() != fiblets->GetNumberOfCells())
  {
    throw Error("The fibers have no cell array of one component named \"" + name + "\".");
  }
  std::vector<double> weights(array->GetNumberOfTuples());
  for (vtkIdType cell = 0; cell < std::ssize(weights); ++cell)
  {
    weights[cell] = array->GetComponent(cell, 0);
  }
  return weights;
}

}

vtkStandardNewMacro(vtkFiberDensity);

int vtkFiberDensity::GetReduction() const
{
  return vtkCommunicator::SUM_OP;
}

vtkDataObject* vtkFiberDensity::Prepare(vtkDataObject* input)
{
  return PrepareFibers(input, AllRanks(), MonitorOf(this));
}

VoxelLocator vtkFiberDensity::LayOut(vtkDataObject* input, const vtkBoundingBox& bounds)
{
  vtkFibletData* fiblets = RequireFiblets(input);
  return this->UseReferenceGrid ? ReferenceGrid(fiblets) : GridOfBounds(bounds, this->Spacing);
}

vtkSmartPointer<vtkDataArray> vtkFiberDensity::Fill(
  vtkDataObject* input, const VoxelLocator& grid, const vtkBoundingBox& bounds)
{
  vtkFibletData* fiblets = RequireFiblets(input);
  const FiberSet& fibers = *fiblets->GetFibers();
  const Monitor monitor = MonitorOf(this);
  if (fibers.PointCount() > 0 && this->UseReferenceGrid && !grid.MayOverlap(fibers.WorldBounds()))
  {
    monitor.Warn(grid.DescribeMiss(fibers.WorldBounds()));
  }
  if (!this->UseReferenceGrid)
  {
    RequireWithinPlan(fiblets, bounds);
  }

  const ScalarType type = this->IsWeighted() ? ScalarType::Float64 : ScalarType::UInt32;
  auto density = NewArray({ "Density", type, 1 }, grid.VoxelCount());
  std::ranges::fill(BytesOf(density), std::byte{});
  // Stock filters add no array to an empty piece.
  if (fibers.FiberCount() == 0)
  {
    return density;
  }
  if (this->IsWeighted())
  {
    WeighFibersInVoxels(
      fibers, WeightsOf(fiblets, this->Weights), grid, ValuesOf<double>(density), monitor);
  }
  else
  {
    CountFibersInVoxels(fibers, grid, ValuesOf<std::uint32_t>(density), monitor);
  }
  return density;
}
