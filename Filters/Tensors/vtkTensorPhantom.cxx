#include "vtkTensorPhantom.h"

#include "Common/ArrayConversion.h"
#include "Common/PipelineGuard.h"
#include "Common/SpaceFields.h"
#include "Fibers/Core/Measures/FiberRuns.h"
#include "Images/Core/Memory.h"
#include "Images/ImageExtents.h"
#include "Tensors/Core/TensorPhantom.h"

#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

using namespace tomotract;

namespace
{

constexpr int MinResolution = 2;
constexpr int MaxResolution = 2048;

/// It has no voxels if the resolution is out of range.
VoxelGrid GridOf(int resolution)
{
  if (resolution < MinResolution || resolution > MaxResolution)
  {
    return { .size = {} };
  }
  const double spacing = TensorPhantomSideMm / resolution;
  const double first = (spacing - TensorPhantomSideMm) / 2;
  return { { resolution, resolution, resolution }, { first, first, first },
    { { { spacing, 0, 0 }, { 0, spacing, 0 }, { 0, 0, spacing } } } };
}

void Fill(
  const VoxelGrid& grid, const VoxelRange& range, const Monitor& monitor, vtkImageData* output)
{
  const ArrayLayout layout{ "Tensors", ScalarType::Float32, 6 };
  scan::RequireMemory(static_cast<double>(range.Count() * layout.TupleSize()), "Tensor Phantom");
  const auto tensors = NewArray(layout, range.Count());
  auto* values = static_cast<float*>(tensors->GetVoidPointer(0));
  ForFiberRuns(range.Size(1) * range.Size(2), monitor,
    [&](std::int64_t firstRow, std::int64_t endRow)
    {
      float* next = values + firstRow * range.Size(0) * layout.components;
      for (std::int64_t row = firstRow; row < endRow; ++row)
      {
        const std::int64_t j = range.first[1] + row % range.Size(1);
        const std::int64_t k = range.first[2] + row / range.Size(1);
        for (std::int64_t i = range.first[0]; i < range.end[0]; ++i)
        {
          for (const double part : PhantomTensorAt(grid.PositionOf(
                 { static_cast<double>(i), static_cast<double>(j), static_cast<double>(k) })))
          {
            *next++ = static_cast<float>(part);
          }
        }
      }
    });
  output->SetExtent(scan::ExtentOf(range).data());
  output->GetPointData()->SetTensors(tensors);
  SetSpace(output, { Millimeter });
}

}

vtkStandardNewMacro(vtkTensorPhantom);

vtkTensorPhantom::vtkTensorPhantom()
{
  this->SetNumberOfInputPorts(0);
}

int vtkTensorPhantom::RequestInformation(
  vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs)
{
  vtkInformation* info = outputs->GetInformationObject(0);
  info->Set(CAN_PRODUCE_SUB_EXTENT(), 1);
  scan::DescribeGrid(GridOf(this->Resolution), info);
  return 1;
}

int vtkTensorPhantom::RequestData(
  vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs)
{
  vtkInformation* info = outputs->GetInformationObject(0);
  vtkImageData* output = vtkImageData::GetData(info);
  output->SetExtent(0, -1, 0, -1, 0, -1);
  const VoxelGrid grid = GridOf(this->Resolution);
  if (grid.size[0] == 0)
  {
    vtkErrorMacro("The resolution is " << this->Resolution << ", but must be from " << MinResolution
                                       << " to " << MaxResolution << ".");
  }
  else if (const std::optional<VoxelRange> range = scan::RequestedRange(grid, info))
  {
    RunGuarded(this, [&] { Fill(grid, *range, MonitorOf(this), output); });
  }
  return 1;
}
