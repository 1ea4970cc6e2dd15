#include "LayerData.h"

#include "Common/ImageGrid.h"
#include "Common/MeaningFields.h"
#include "Common/SurfaceMesh.h"
#include "Common/TensorArrays.h"
#include "Octree/OctreeInput.h"

#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkPointData.h>
#include <vtkScalarsToColors.h>
#include <vtkUnsignedCharArray.h>

namespace tomotract::slices
{
namespace
{

/// What holds the values, and all that tells two uses of it apart.
using VoxelsKey = std::tuple<const void*, std::uint64_t, Matrix4, ValueKind, std::size_t>;

std::shared_ptr<const Voxels> SharedVoxels(
  const VoxelsKey& key, const std::function<std::shared_ptr<const Voxels>()>& make)
{
  static std::map<VoxelsKey, std::weak_ptr<const Voxels>> known;
  std::erase_if(known, [](const auto& entry) { return entry.second.expired(); });
  std::shared_ptr<const Voxels> voxels = known[key].lock();
  known[key] = voxels = voxels ? voxels : make();
  return voxels;
}

vtkDataArray* UsualArray(vtkDataSetAttributes* arrays, bool prefersTensors)
{
  vtkDataArray* tensors = arrays->GetTensors() ? arrays->GetTensors() : arrays->GetArray("Tensors");
  vtkDataArray* usual = prefersTensors && IsTensorArray(tensors) ? tensors : arrays->GetScalars();
  for (int index = 0; !usual && index < arrays->GetNumberOfArrays(); ++index)
  {
    usual = arrays->GetArray(index) == arrays->GetGhostArray() ? nullptr : arrays->GetArray(index);
  }
  return usual;
}

VoxelGrid NumberingOf(vtkDataObject* data, const VoxelGrid& grid)
{
  vtkDataArray* matrix = data->GetFieldData()->GetArray("FileVoxelToWorld");
  if (!matrix || matrix->GetNumberOfComponents() != 4 || matrix->GetNumberOfTuples() != 4)
  {
    return grid;
  }
  VoxelGrid file = grid;
  for (int row = 0; row < 3; ++row)
  {
    file.origin[row] = matrix->GetComponent(row, 3);
    for (int axis = 0; axis < 3; ++axis)
    {
      file.steps[axis][row] = matrix->GetComponent(row, axis);
    }
  }
  const auto isAVoxel = [&](const Vector& step)
  {
    return std::ranges::all_of(file.IndexOf(grid.origin + step),
      [](double index) { return std::abs(index - std::round(index)) < 1e-3; });
  };
  return file.IsUsable() && isAVoxel({}) && std::ranges::all_of(grid.steps, isAVoxel) ? file : grid;
}

}

ChosenVoxels VoxelsOf(
  vtkDataObject* data, const ArrayChoice& choice, bool prefersTensors, std::size_t cacheBytes)
{
  if (const auto octree = octree::FindOctree(data))
  {
    const auto voxels = SharedVoxels({ octree.get(), 0, {}, {}, cacheBytes },
      [&] { return std::make_shared<Voxels>(octree, cacheBytes); });
    return { voxels, { IntensityName }, false, NumberingOf(data, voxels->Grid()) };
  }
  auto* image = vtkImageData::SafeDownCast(data);
  if (!image || image->GetNumberOfPoints() == 0)
  {
    return {};
  }
  for (const bool isOfCells : { choice.isOfCells, !choice.isOfCells })
  {
    vtkDataSetAttributes* arrays =
      image->GetAttributes(isOfCells ? vtkDataObject::CELL : vtkDataObject::POINT);
    const vtkSmartPointer<vtkDataArray> array = choice.name.empty()
      ? UsualArray(arrays, prefersTensors)
      : arrays->GetArray(choice.name.c_str());
    const VoxelGrid grid = GridOf(image, isOfCells);
    const std::optional<ArrayLayout> layout = LayoutOf(array);
    if (!layout || array->GetNumberOfTuples() != CountOf(grid.size))
    {
      continue;
    }
    const Meaning meaning = MeaningOf(image->GetFieldData(), layout->name.c_str());
    const auto make = [&]
    {
      return std::make_shared<Voxels>(grid, *layout, array->GetVoidPointer(0),
        std::make_shared<vtkSmartPointer<vtkDataArray>>(array), meaning);
    };
    return { SharedVoxels({ array.Get(), array->GetMTime(), grid.Matrix(), meaning.kind,
                            meaning.labels.size() },
               make),
      { layout->name, isOfCells },
      IsTensorArray(array) && (array == arrays->GetTensors() || layout->name == "Tensors"),
      NumberingOf(image, grid) };
  }
  return {};
}

std::shared_ptr<const OutlinedMesh> OutlinedMeshOf(vtkDataObject* data)
{
  auto outlined = std::make_shared<OutlinedMesh>();
  const std::vector<vtkDataSet*> blocks = vtkCompositeDataSet::GetDataSets(data);
  for (vtkDataSet* block : blocks)
  {
    // Fiblets and octrees have no type of their own.
    const int type = block->GetDataObjectType();
    if (block->IsA("vtkImageData") || type == VTK_DATA_SET || type == VTK_DATA_OBJECT)
    {
      continue;
    }
    const vtkSmartPointer<vtkDataSet> faces = OutsideOf(block);
    std::vector<vtkIdType> cells;
    AppendFaces(faces, "The mesh", outlined->mesh, &cells);
    auto* colors = vtkUnsignedCharArray::SafeDownCast(faces->GetCellData()->GetArray("RuleColor"));
    if (blocks.size() == 1 && colors && colors->GetNumberOfComponents() == 4)
    {
      for (const vtkIdType cell : cells)
      {
        colors->GetTypedTuple(cell, outlined->colors.emplace_back().data());
      }
    }
  }
  return outlined->mesh.triangles.empty() ? nullptr : outlined;
}

std::shared_ptr<const ColorTable> ColorTableOf(vtkScalarsToColors* map)
{
  constexpr int Steps = 2047;
  map->Build();
  auto table =
    std::make_shared<ColorTable>(ColorTable{ map->GetRange()[0], map->GetRange()[1], {} });
  for (int step = -1; step <= Steps + 1; ++step)
  {
    const double share = static_cast<double>(step) / Steps;
    std::copy_n(map->MapValue(std::lerp(table->low, table->high, share)), 4,
      table->colors.emplace_back().begin());
  }
  return table;
}

}
