#include "vtkFiberDistance.h"

#include "Common/MovedImage.h"
#include "Common/PipelineGuard.h"
#include "Common/SpaceFields.h"
#include "Common/WholeInput.h"
#include "Fibers/Core/Measures/FiberDistance.h"
#include "Fibers/FiberInput.h"
#include "Fibers/ImageInput.h"
#include "Fibers/vtkFibletData.h"
#include "MeasuredArrays.h"

#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataSetSurfaceFilter.h>
#include <vtkGenericCell.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

using namespace tomotract;

namespace
{

/// A point, about two simplices, and their part of Embree's tree while it is built.
constexpr double BytesPerTargetPoint = 200;

void CheckSize(std::uint64_t points, std::uint64_t simplices)
{
  RequireMemory(static_cast<double>(points) * BytesPerTargetPoint,
    "A target of " + std::to_string(points) + " points", "Choose a smaller one.");
  if (std::max(points, simplices) > VTK_INT_MAX)
  {
    throw Error("The target has more than " + std::to_string(VTK_INT_MAX) + " points or cells.");
  }
}

void AppendCells(vtkDataSet* data, vtkIdType firstPoint, Simplices& simplices)
{
  const auto add = [&](vtkIdType a, vtkIdType b, vtkIdType c)
  {
    simplices.corners.push_back({ static_cast<std::uint32_t>(firstPoint + a),
      static_cast<std::uint32_t>(firstPoint + b), static_cast<std::uint32_t>(firstPoint + c) });
  };
  vtkNew<vtkGenericCell> cell;
  vtkNew<vtkIdList> ids;
  vtkNew<vtkPoints> unused;
  for (vtkIdType index = 0; index < data->GetNumberOfCells(); ++index)
  {
    data->GetCell(index, cell);
    const vtkIdType count = cell->GetNumberOfPoints();
    const int dimension = cell->GetCellDimension();
    if (dimension == 2 && count >= 3 && cell->Triangulate(0, ids, unused) &&
      ids->GetNumberOfIds() >= 3)
    {
      for (vtkIdType corner = 0; corner + 2 < ids->GetNumberOfIds(); corner += 3)
      {
        add(ids->GetId(corner), ids->GetId(corner + 1), ids->GetId(corner + 2));
      }
      continue;
    }
    // A polygon that has no triangles is left with its outline.
    const bool isLine = dimension == 1 && count > 1;
    for (vtkIdType corner = 0; corner < count - (isLine ? 1 : 0); ++corner)
    {
      const vtkIdType next =
        cell->GetPointIds()->GetId(dimension == 0 ? corner : (corner + 1) % count);
      add(cell->GetPointIds()->GetId(corner), next, next);
    }
  }
  for (vtkIdType point = 0; data->GetNumberOfCells() == 0 && point < data->GetNumberOfPoints();
       ++point)
  {
    add(point, point, point);
  }
}

/// Solid cells count by their outer surface, and points that have no cells at all by themselves.
/// An image that has voxels of 0 or NaN goes to `masks` instead.
Simplices SimplicesOf(vtkDataObject* target, std::vector<VoxelMask>& masks)
{
  RefuseOctrees(target, "Target");
  Simplices simplices;
  std::uint64_t faces = 0;
  for (vtkDataSet* data : vtkCompositeDataSet::GetDataSets(target))
  {
    const vtkSmartPointer<vtkImageData> image = AsImage(data);
    if (std::optional<VoxelMask> mask = image ? NonzeroVoxels(image) : std::nullopt;
        mask && std::ranges::count(mask->isChosen, false) > 0)
    {
      faces += CountFaces(masks.emplace_back(std::move(*mask)));
      continue;
    }
    RefuseMeshOfMask(data, "Target");
    vtkNew<vtkDataSetSurfaceFilter> surface;
    if (data->GetNumberOfCells() > 0 && !vtkPolyData::SafeDownCast(data) &&
      !vtkFibletData::SafeDownCast(data))
    {
      surface->SetInputData(data);
      surface->Update();
      data = surface->GetOutput();
    }
    const vtkIdType firstPoint = std::ssize(simplices.points);
    CheckSize(firstPoint + data->GetNumberOfPoints(), 0);
    simplices.points.resize(firstPoint + data->GetNumberOfPoints());
    for (vtkIdType point = 0; point < data->GetNumberOfPoints(); ++point)
    {
      data->GetPoint(point, simplices.points[firstPoint + point].data());
    }
    AppendCells(data, firstPoint, simplices);
  }
  CheckSize(simplices.points.size() + 4 * faces, simplices.corners.size() + 2 * faces);
  return simplices;
}

}

vtkStandardNewMacro(vtkFiberDistance);

vtkFiberDistance::vtkFiberDistance()
{
  this->SetNumberOfInputPorts(2);
  GatherInputsOnEveryRank(this, 1);
}

int vtkFiberDistance::FillInputPortInformation(int port, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  if (port == 1)
  {
    info->Append(INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
    // So that a missing target gets our message, once.
    info->Set(INPUT_IS_OPTIONAL(), 1);
  }
  return 1;
}

void vtkFiberDistance::Produce(vtkInformationVector** inputs, const Piece&, vtkFibletData* output)
{
  output->ShallowCopy(RequireFiblets(vtkDataObject::GetData(inputs[0])));
  vtkDataObject* target = vtkDataObject::GetData(inputs[1]);
  if (!target)
  {
    throw Error("Target is not set.");
  }
  RequireSameUnit(output, "Input", target, "Target");
  const FiberSet& fibers = *output->GetFibers();
  const auto perFiber = AddFloats(output->GetCellData(), "Distance", fibers.FiberCount());
  const auto perPoint = this->PerPoint
    ? AddFloats(output->GetPointData(), "Distance", fibers.PointCount())
    : std::span<float>();
  std::vector<VoxelMask> masks;
  Simplices simplices = SimplicesOf(target, masks);
  MeasureDistances(
    fibers, std::move(simplices), std::move(masks), perFiber, perPoint, MonitorOf(this));
}
