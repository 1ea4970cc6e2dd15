#include "StandIns.h"

#include "Common/ArrayConversion.h"
#include "Common/Core/AvailableBytes.h"
#include "Common/Core/Errors.h"
#include "Common/Core/Io/NumberText.h"
#include "Common/MeaningFields.h"
#include "Fibers/vtkDecodeFibers.h"
#include "Fibers/vtkFibletData.h"
#include "Octree/ImageGeometry.h"
#include "Octree/Regions/ImageReading.h"
#include "Octree/VoxelArray.h"
#include "Octree/vtkBrickOctree.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkIdList.h>
#include <vtkImageData.h>
#include <vtkMath.h>
#include <vtkMatrix3x3.h>
#include <vtkMatrix4x4.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkStructuredGrid.h>
#include <vtkTypeInt64Array.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>

#include <algorithm>
#include <vector>

namespace tomotract::stock
{
namespace
{

/// A filter's own work and its result take more than its input.
constexpr double WorkFactor = 3;

/// Those of `extent`, with `steps` between them.
vtkSmartPointer<vtkPoints> PointsOf(
  vtkImageData* image, const Extent& extent, const std::array<int, 3>& steps)
{
  std::uint64_t count = 1;
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    count *= (extent[2 * axis + 1] - extent[2 * axis]) / steps[axis] + 1;
  }
  const auto array = NewArray({ "Points", ScalarType::Float64, 3 }, count);
  auto* next = static_cast<double*>(array->GetVoidPointer(0));
  const auto& toWorld = image->GetIndexToPhysicalMatrix()->Element;
  for (int z = extent[4]; z <= extent[5]; z += steps[2])
  {
    for (int y = extent[2]; y <= extent[3]; y += steps[1])
    {
      for (int x = extent[0]; x <= extent[1]; x += steps[0])
      {
        for (int row = 0; row < 3; ++row)
        {
          *next++ =
            toWorld[row][0] * x + toWorld[row][1] * y + toWorld[row][2] * z + toWorld[row][3];
        }
      }
    }
  }
  auto points = vtkSmartPointer<vtkPoints>::New();
  points->SetData(array);
  return points;
}

/// For a left-handed grid: the top of each comes before its bottom.
vtkSmartPointer<vtkCellArray> MirroredHexahedra(const int size[3], vtkIdType count)
{
  vtkNew<vtkTypeInt64Array> corners;
  if (!corners->SetNumberOfValues(8 * count))
  {
    throw std::bad_alloc();
  }
  const vtkIdType row = size[0];
  const vtkIdType layer = row * size[1];
  auto* next = corners->GetPointer(0);
  for (vtkIdType cell = 0; cell < count; ++cell)
  {
    const vtkIdType line = cell / (row - 1);
    const vtkIdType first =
      cell % (row - 1) + line % (size[1] - 1) * row + line / (size[1] - 1) * layer;
    for (const vtkIdType face : { first + layer, first })
    {
      next = std::ranges::copy(std::array{ face, face + 1, face + row + 1, face + row }, next).out;
    }
  }
  auto cells = vtkSmartPointer<vtkCellArray>::New();
  cells->SetData(8, corners);
  return cells;
}

}

void ShareArrays(vtkDataSet* from, vtkDataSet* to)
{
  to->GetPointData()->ShallowCopy(from->GetPointData());
  to->GetCellData()->ShallowCopy(from->GetCellData());
  to->GetFieldData()->ShallowCopy(from->GetFieldData());
}

void RequireRoom(double bytes, const std::string& what, const std::string& advice)
{
  // Asking the system costs more than a small filter does.
  constexpr double Trifle = 1 << 24;
  if (const double room = bytes > Trifle ? AvailableBytes() : bytes; bytes > room)
  {
    throw Error(what + " would take " + NumberText(bytes / 1e9) + " GB of memory here, but " +
      NumberText(room / 1e9) + " GB are available. " + advice);
  }
}

void RequireVisitable(vtkBrickOctree* data)
{
  for (int index = 0; index < data->GetPointData()->GetNumberOfArrays(); ++index)
  {
    const octree::Octree* tree = octree::OctreeOfArray(data->GetPointData()->GetArray(index));
    if (tree &&
      VoxelRange{ {}, tree->Header().levels.front().grid.size }.Count() > octree::MaxVisitedVoxels)
    {
      throw Error(octree::TooLargeToVisit(tree->Header()));
    }
  }
}

bool IsOblique(vtkImageData* image)
{
  return image && image->GetNumberOfPoints() > 0 && !image->GetDirectionMatrix()->IsIdentity();
}

vtkSmartPointer<vtkPolyData> DecodedLines(vtkFibletData* fiblets)
{
  RequireRoom(WorkFactor * 20 * static_cast<double>(fiblets->GetNumberOfPoints()),
    "The decoded fibers", "Select fewer fibers first.");
  vtkNew<vtkFibletData> copy;
  copy->ShallowCopy(fiblets);
  vtkNew<vtkDecodeFibers> decoder;
  decoder->SetInputData(copy);
  decoder->Update();
  if (decoder->GetOutput()->GetNumberOfPoints() != fiblets->GetNumberOfPoints())
  {
    throw Aborted();
  }
  auto lines = vtkSmartPointer<vtkPolyData>::New();
  lines->ShallowCopy(decoder->GetOutput());
  return lines;
}

vtkSmartPointer<vtkDataSet> DecodedCells(vtkFibletData* fiblets)
{
  const auto lines = DecodedLines(fiblets);
  std::vector<int> types(fiblets->GetNumberOfCells());
  for (vtkIdType cell = 0; cell < std::ssize(types); ++cell)
  {
    types[cell] = fiblets->GetCellType(cell);
  }
  if (std::ranges::all_of(
        types, [](int type) { return type == VTK_LINE || type == VTK_POLY_LINE; }))
  {
    return lines;
  }
  auto cells = vtkSmartPointer<vtkUnstructuredGrid>::New();
  cells->SetPoints(lines->GetPoints());
  cells->SetCells(types.data(), lines->GetLines());
  ShareArrays(lines, cells);
  return cells;
}

vtkSmartPointer<vtkDataSet> WithFibersOfPoints(vtkDataSet* lines)
{
  const auto ids = NewArray({ "FiberId", ScalarType::Int64 }, lines->GetNumberOfPoints());
  ids->Fill(-1);
  vtkDataArray* own = lines->GetCellData()->GetArray("FiberId");
  const vtkNew<vtkIdList> points;
  for (vtkIdType cell = 0; cell < lines->GetNumberOfCells(); ++cell)
  {
    lines->GetCellPoints(cell, points);
    for (const vtkIdType point : *points)
    {
      static_cast<std::int64_t*>(ids->GetVoidPointer(0))[point] =
        own ? std::llround(own->GetComponent(cell, 0)) : cell;
    }
  }
  auto marked = vtk::TakeSmartPointer(lines->NewInstance());
  marked->ShallowCopy(lines);
  marked->GetPointData()->AddArray(ids);
  return marked;
}

vtkSmartPointer<vtkImageData> WholeImage(vtkBrickOctree* data)
{
  RequireVisitable(data);
  auto image = vtkSmartPointer<vtkImageData>::New();
  if (data->GetNumberOfPoints() == 0)
  {
    return image;
  }
  image->CopyStructure(data->GetLattice());
  ShareArrays(data, image);
  if (const auto tree = data->GetOctree())
  {
    const octree::OctreeHeader& header = tree->Header();
    const octree::ImagePlan plan{
      .grid = header.levels.front().grid, .type = header.type, .firstVoxel = Index{}
    };
    const VoxelRange all{ {}, plan.grid.size };
    RequireRoom(WorkFactor * static_cast<double>(all.Count() * SizeOf(header.type)), "The voxels",
      "Use Extract Octree Region.");
    const auto voxels = NewArray({ IntensityName, header.type }, all.Count());
    octree::ReadImage(tree, plan, all, BytesOf(voxels), {});
    image->GetPointData()->AddArray(voxels);
  }
  return image;
}

vtkSmartPointer<vtkDataSet> PlacedGrid(vtkImageData* image)
{
  const bool isMirrored =
    image->GetDataDimension() == 3 && image->GetIndexToPhysicalMatrix()->Determinant() < 0;
  RequireRoom(WorkFactor * (isMirrored ? 97 : 24) * static_cast<double>(image->GetNumberOfPoints()),
    "The points of this oblique image", "Set Resample in Scan Reader, or take a part of it.");
  Extent extent{};
  image->GetExtent(extent.data());
  vtkSmartPointer<vtkPointSet> grid;
  if (isMirrored)
  {
    vtkNew<vtkUnstructuredGrid> cells;
    cells->SetCells(
      VTK_HEXAHEDRON, MirroredHexahedra(image->GetDimensions(), image->GetNumberOfCells()));
    grid = cells;
  }
  else
  {
    vtkNew<vtkStructuredGrid> lattice;
    lattice->SetExtent(extent.data());
    grid = lattice;
  }
  grid->SetPoints(PointsOf(image, extent, { 1, 1, 1 }));
  ShareArrays(image, grid);
  if (image->HasAnyBlankCells())
  {
    // Some filters write zeros at the blanked points of their input.
    grid->GetPointData()->DeepCopy(image->GetPointData());
  }
  return grid;
}

vtkSmartPointer<vtkDataSet> UnmirroredGrid(vtkStructuredGrid* grid)
{
  int size[3];
  grid->GetDimensions(size);
  if (grid->GetNumberOfPoints() == 0 || std::ranges::min(size) < 2)
  {
    return grid;
  }
  double edges[3][3];
  double first[3];
  grid->GetPoint(0, first);
  const vtkIdType ends[3] = { 1, size[0], vtkIdType{ size[0] } * size[1] };
  for (int axis = 0; axis < 3; ++axis)
  {
    vtkMath::Subtract(grid->GetPoint(ends[axis]), first, edges[axis]);
  }
  if (!(vtkMath::Determinant3x3(edges) < 0))
  {
    return grid;
  }
  RequireRoom(WorkFactor * 73 * static_cast<double>(grid->GetNumberOfPoints()),
    "The cells of this left-handed grid", "Take a part of it.");
  auto cells = vtkSmartPointer<vtkUnstructuredGrid>::New();
  cells->SetPoints(grid->GetPoints());
  cells->SetCells(VTK_HEXAHEDRON, MirroredHexahedra(size, grid->GetNumberOfCells()));
  ShareArrays(grid, cells);
  return cells;
}

vtkSmartPointer<vtkDataSet> LooseCells(vtkDataSet* grid)
{
  auto* lattice = vtkStructuredGrid::SafeDownCast(grid);
  if (!lattice)
  {
    return grid;
  }
  RequireRoom(WorkFactor * 73 * static_cast<double>(grid->GetNumberOfPoints()),
    "The cells of this oblique image", "Take a part of it.");
  auto cells = vtkSmartPointer<vtkUnstructuredGrid>::New();
  cells->SetPoints(lattice->GetPoints());
  cells->AllocateEstimate(grid->GetNumberOfCells(), 4);
  vtkNew<vtkIdList> corners;
  for (vtkIdType cell = 0; cell < grid->GetNumberOfCells(); ++cell)
  {
    const int type = grid->GetCellType(cell);
    type == VTK_EMPTY_CELL ? corners->Reset() : grid->GetCellPoints(cell, corners);
    cells->InsertNextCell(type, corners);
  }
  ShareArrays(grid, cells);
  return cells;
}

vtkSmartPointer<vtkDataSet> Segments(vtkDataSet* lines)
{
  auto* surface = vtkPolyData::SafeDownCast(lines);
  auto* grid = vtkUnstructuredGrid::SafeDownCast(lines);
  const auto has = [grid](int type)
  {
    auto* types = grid->GetDistinctCellTypesArray();
    return std::find(types->Begin(), types->End(), type) != types->End();
  };
  const bool hasLines = surface
    ? surface->GetNumberOfLines() > 0
    : grid && grid->GetNumberOfCells() > 0 && has(VTK_POLY_LINE) && !has(VTK_POLYHEDRON);
  if (!hasLines)
  {
    return lines;
  }
  RequireRoom(WorkFactor * 48 * static_cast<double>(lines->GetNumberOfPoints()), "The segments",
    "Select fewer fibers first.");
  auto segments = vtkSmartPointer<vtkUnstructuredGrid>::New();
  segments->SetPoints(vtkPointSet::SafeDownCast(lines)->GetPoints());
  segments->AllocateEstimate(lines->GetNumberOfPoints(), 2);
  segments->GetPointData()->ShallowCopy(lines->GetPointData());
  segments->GetFieldData()->ShallowCopy(lines->GetFieldData());
  segments->GetCellData()->CopyAllocate(lines->GetCellData(), lines->GetNumberOfPoints());
  vtkNew<vtkIdList> ids;
  for (vtkIdType cell = 0; cell < lines->GetNumberOfCells(); ++cell)
  {
    lines->GetCellPoints(cell, ids);
    const auto add = [&](int type, vtkIdType count, const vtkIdType* points)
    {
      segments->GetCellData()->CopyData(
        lines->GetCellData(), cell, segments->InsertNextCell(type, count, points));
    };
    if (const int type = lines->GetCellType(cell); type != VTK_POLY_LINE)
    {
      add(type, ids->GetNumberOfIds(), ids->begin());
      continue;
    }
    for (vtkIdType first = 0; first + 1 < ids->GetNumberOfIds(); ++first)
    {
      add(VTK_LINE, 2, ids->begin() + first);
    }
  }
  return segments;
}

vtkSmartPointer<vtkDataSet> Corners(vtkImageData* image, const Extent& extent)
{
  std::array<int, 3> steps{};
  std::array<int, 3> size{};
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    const int length = extent[2 * axis + 1] - extent[2 * axis];
    steps[axis] = std::max(length, 1);
    size[axis] = length > 0 ? 2 : 1;
  }
  vtkNew<vtkStructuredGrid> corners;
  corners->SetDimensions(size.data());
  corners->SetPoints(PointsOf(image, extent, steps));
  return corners.Get();
}

vtkSmartPointer<vtkImageData> Straightened(vtkImageData* image)
{
  auto straight = vtk::TakeSmartPointer(image->NewInstance());
  straight->ShallowCopy(image);
  straight->SetOrigin(0, 0, 0);
  straight->SetDirectionMatrix(vtkNew<vtkMatrix3x3>());
  return straight;
}

}
