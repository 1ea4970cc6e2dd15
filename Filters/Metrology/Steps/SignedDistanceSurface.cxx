#include "SignedDistanceSurface.h"

#include "Images/Core/Memory.h"
#include "Metrology/Core/CellKeys.h"
#include "Metrology/Core/GridAxes.h"

#include <vtkExtractSurface.h>
#include <vtkFloatArray.h>
#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkSignedDistance.h>

#include <map>

namespace tomotract::metrology
{
namespace
{

/// VTK searches around every node of its grid, and can be neither watched nor stopped. So it is
/// given only the blocks that have points in reach, one at a time.
constexpr int BlockShift = 4;
constexpr int Side = 1 << BlockShift;

void FillBlock(const Index& block, std::span<const SurfaceSample* const> samples, double radius,
  vtkImageData* distances)
{
  vtkNew<vtkPoints> points;
  vtkNew<vtkFloatArray> normals;
  normals->SetNumberOfComponents(3);
  for (const SurfaceSample* sample : samples)
  {
    points->InsertNextPoint(As<double>(sample->position).data());
    normals->InsertNextTuple(As<double>(sample->normal).data());
  }
  vtkNew<vtkPolyData> cloud;
  cloud->SetPoints(points);
  cloud->GetPointData()->SetNormals(normals);

  const Vector first = As<double>(As<float>(block) * Side);
  vtkNew<vtkSignedDistance> filter;
  filter->SetInputData(cloud);
  filter->SetRadius(radius);
  filter->SetDimensions(Side, Side, Side);
  filter->SetBounds(
    first[0], first[0] + Side - 1, first[1], first[1] + Side - 1, first[2], first[2] + Side - 1);
  filter->Update();
  const auto* source = static_cast<const float*>(filter->GetOutput()->GetScalarPointer());
  for (int row = 0; row < Side * Side; ++row, source += Side)
  {
    void* target = distances->GetScalarPointer(static_cast<int>(first[0]),
      static_cast<int>(first[1]) + row % Side, static_cast<int>(first[2]) + row / Side);
    std::copy_n(source, Side, static_cast<float*>(target));
  }
}

/// VTK leaves points that no triangle uses.
Mesh UsedPartOf(vtkPolyData* surface)
{
  constexpr VertexId Unused = -1;
  Mesh mesh;
  std::vector<VertexId> ids(surface->GetNumberOfPoints(), Unused);
  vtkNew<vtkIdList> corners;
  for (vtkIdType cell = 0; cell < surface->GetNumberOfPolys(); ++cell)
  {
    surface->GetPolys()->GetCellAtId(cell, corners);
    Triangle& triangle = mesh.triangles.emplace_back();
    for (int corner = 0; corner < 3; ++corner)
    {
      VertexId& id = ids[corners->GetId(corner)];
      if (id == Unused)
      {
        Vector point{};
        surface->GetPoint(corners->GetId(corner), point.data());
        id = static_cast<VertexId>(mesh.points.size());
        mesh.points.push_back(As<float>(point));
      }
      triangle[corner] = id;
    }
  }
  return mesh;
}

}

Mesh SignedDistanceSurface(const SampledCloud& cloud, double radius, const Monitor& monitor)
{
  const auto reach = static_cast<std::int64_t>(std::ceil(radius)) + 1;
  const auto blocksOf = [&](const VoxelRange& cells)
  {
    VoxelRange blocks = Grown(cells, reach);
    for (int axis = 0; axis < 3; ++axis)
    {
      blocks.first[axis] >>= BlockShift;
      blocks.end[axis] = (blocks.end[axis] >> BlockShift) + 1;
    }
    return blocks;
  };
  const VoxelRange all = blocksOf({ {}, cloud.grid.size });
  constexpr double BytesPerNode = 5.5;
  scan::RequireMemory(BytesPerNode * Side * Side * Side * static_cast<double>(all.Count()),
    "The grid of signed distances");

  std::map<CellKey, std::vector<const SurfaceSample*>> ofBlocks;
  for (const SurfaceSample& sample : cloud.samples)
  {
    const Index cell = CellOf(sample.position);
    ForVoxelsIn(blocksOf({ cell, cell }),
      [&](const Index& block) { ofBlocks[KeyOf(block)].push_back(&sample); });
  }
  std::array<int, 6> extent{};
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    extent[2 * axis] = static_cast<int>(all.first[axis]) * Side;
    extent[2 * axis + 1] = static_cast<int>(all.end[axis]) * Side - 1;
  }
  vtkNew<vtkImageData> distances;
  distances->SetExtent(extent.data());
  distances->AllocateScalars(VTK_FLOAT, 1);
  std::fill_n(static_cast<float*>(distances->GetScalarPointer()), distances->GetNumberOfPoints(),
    static_cast<float>(-radius));
  double done = 0;
  for (const auto& [key, samples] : ofBlocks)
  {
    FillBlock(CellOf(key), samples, radius, distances);
    monitor.Progress(0.9 * ++done / static_cast<double>(ofBlocks.size()));
  }

  vtkNew<vtkExtractSurface> extraction;
  extraction->SetInputData(distances);
  // A little less, so that rounding cannot make a node with no points in reach look like a
  // distance.
  extraction->SetRadius(0.999 * radius);
  extraction->ComputeNormalsOff();
  extraction->Update();
  return UsedPartOf(extraction->GetOutput());
}

}
