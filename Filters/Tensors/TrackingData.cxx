#include "TrackingData.h"

#include "ArrayValues.h"
#include "Common/ArrayConversion.h"
#include "Common/Core/Errors.h"
#include "Common/Core/Grid/VoxelLocator.h"
#include "Common/ImageGrid.h"
#include "Common/MovedImage.h"
#include "Common/TensorArrays.h"
#include "Fibers/ImageInput.h"
#include "Fibers/Measures/MeasuredArrays.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

#include <numeric>

namespace tomotract
{
namespace
{

template <typename Real>
void CopyPositions(const TrackedFiber& fiber, const Origin& origin, Real* next)
{
  for (const TrackedPoint& point : fiber)
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      *next++ = static_cast<Real>(origin[axis] + point.position[axis]);
    }
  }
}

}

TensorField FieldOf(vtkImageData* image, const Monitor& monitor)
{
  vtkDataArray* array = UsualTensors(image->GetPointData());
  if (!array || array->GetNumberOfTuples() != image->GetNumberOfPoints())
  {
    throw Error("The input has no point array of tensors. Fit Tensors makes one from a scan.");
  }
  RefuseStoredTensors(image, array);
  const vtkIdType voxels = image->GetNumberOfPoints();
  RequireMemory(static_cast<double>(voxels) * (TensorField::BytesPerVoxel + sizeof(Seed)),
    "Tracking in " + std::to_string(voxels) + " voxels", "Extract a part of the image.");
  TensorField field{ VoxelLocator(GridOf(image)) };
  for (vtkIdType voxel = 0; voxel < voxels; ++voxel)
  {
    field.Set(voxel, TensorAt(array, voxel));
    if (voxel % 65536 == 0)
    {
      monitor.Progress(static_cast<double>(voxel) / static_cast<double>(voxels));
    }
  }
  return field;
}

std::vector<float> BaselinesOf(vtkImageData* image)
{
  vtkDataArray* array = image->GetPointData()->GetArray("S0");
  if (!array || array->GetNumberOfComponents() != 1 ||
    array->GetNumberOfTuples() != image->GetNumberOfPoints())
  {
    return {};
  }
  std::vector<float> baselines(array->GetNumberOfTuples());
  for (vtkIdType voxel = 0; voxel < std::ssize(baselines); ++voxel)
  {
    baselines[voxel] = static_cast<float>(array->GetComponent(voxel, 0));
  }
  return baselines;
}

VoxelMask MaskOf(vtkDataObject* data)
{
  RefuseOctrees(data, "Mask");
  const vtkSmartPointer<vtkImageData> image = AsImage(data);
  std::optional<VoxelMask> mask = image ? NonzeroVoxels(image) : std::nullopt;
  if (!mask)
  {
    throw Error("The mask must be an image with an array of one component.");
  }
  return std::move(*mask);
}

std::vector<Seed> SeedsOf(vtkDataObject* data)
{
  RefuseOctrees(data, "Seeds");
  std::vector<Seed> seeds;
  std::int64_t firstId = 0;
  for (vtkDataSet* part : vtkCompositeDataSet::GetDataSets(data))
  {
    const vtkSmartPointer<vtkImageData> image = AsImage(part);
    const std::optional<VoxelMask> mask = image ? NonzeroVoxels(image) : std::nullopt;
    if (image && !mask && image->GetNumberOfPoints() > 0 && image->GetPointData()->GetScalars())
    {
      throw Error(
        "An image of seeds needs an array of one component. Extract Component picks one.");
    }
    const std::size_t count =
      seeds.size() + (mask ? std::ranges::count(mask->isChosen, true) : part->GetNumberOfPoints());
    RequireMemory(static_cast<double>(count) * (sizeof(Seed) + sizeof(TrackedFiber)),
      std::to_string(count) + " seeds", "Mask Points takes fewer.");
    if (mask)
    {
      mask->ForChosen(
        [&](std::int64_t voxel, const Vector& index) {
          seeds.push_back({ mask->grid.ToWorld(index), firstId + voxel });
        });
      firstId += mask->grid.VoxelCount();
      continue;
    }
    RefuseMeshOfMask(part, "Seeds");
    for (vtkIdType point = 0; point < part->GetNumberOfPoints(); ++point)
    {
      seeds.push_back({ {}, firstId++ });
      part->GetPoint(point, seeds.back().position.data());
    }
  }
  return seeds;
}

void RefuseStoredTensors(vtkDataSet* data, vtkDataArray* tensors)
{
  if (tensors->GetName() && std::string_view(tensors->GetName()) == "Intensity" &&
    data->GetFieldData()->HasArray("FileVoxelToWorld"))
  {
    throw Error(
      "Scan Reader leaves tensors in the order and axes of their file. Open the file with "
      "Tensor Reader.");
  }
}

void MakePolylines(std::vector<TrackedFiber> fibers, std::span<const Seed> seeds,
  const Origin& origin, vtkPolyData* output)
{
  std::int64_t lineCount = 0;
  std::int64_t pointCount = 0;
  for (const TrackedFiber& fiber : fibers)
  {
    lineCount += fiber.empty() ? 0 : 1;
    pointCount += std::ssize(fiber);
  }
  const bool needsDoubles = origin != Origin{};
  const auto positions =
    NewArray({ "Points", needsDoubles ? ScalarType::Float64 : ScalarType::Float32, 3 }, pointCount);
  const auto tensors = NewArray({ "Tensors", ScalarType::Float32, 6 }, pointCount);
  const auto fas = NewArray({ "FA", ScalarType::Float32 }, pointCount);
  const auto seedIds = NewArray({ "SeedId", ScalarType::Int64 }, lineCount);
  const auto offsets = NewArray({ "", ScalarType::Int64 }, lineCount + 1);
  const auto pointIds = NewArray({ "", ScalarType::Int64 }, pointCount);

  auto* nextTensor = ValuesOf<float>(tensors).data();
  auto* nextFa = ValuesOf<float>(fas).data();
  auto* nextSeedId = ValuesOf<std::int64_t>(seedIds).data();
  auto* offset = ValuesOf<std::int64_t>(offsets).data();
  *offset = 0;
  for (std::size_t seed = 0; seed < fibers.size(); ++seed)
  {
    const TrackedFiber fiber = std::move(fibers[seed]);
    if (fiber.empty())
    {
      continue;
    }
    if (needsDoubles)
    {
      CopyPositions(fiber, origin, ValuesOf<double>(positions).data() + 3 * *offset);
    }
    else
    {
      CopyPositions(fiber, origin, ValuesOf<float>(positions).data() + 3 * *offset);
    }
    for (const TrackedPoint& point : fiber)
    {
      nextTensor = std::ranges::copy(point.tensor, nextTensor).out;
      *nextFa++ = point.fa;
    }
    *nextSeedId++ = seeds[seed].id;
    offset[1] = offset[0] + std::ssize(fiber);
    ++offset;
  }
  std::iota(ValuesOf<std::int64_t>(pointIds).data(),
    ValuesOf<std::int64_t>(pointIds).data() + pointCount, std::int64_t{ 0 });

  vtkNew<vtkPoints> points;
  points->SetData(positions);
  vtkNew<vtkCellArray> lines;
  lines->SetData(offsets, pointIds);
  output->SetPoints(points);
  output->SetLines(lines);
  output->GetPointData()->SetTensors(tensors);
  output->GetPointData()->AddArray(fas);
  output->GetCellData()->AddArray(seedIds);
}

}
