#include "MeshOutput.h"

#include "Common/Core/Parallel.h"

#include <vtkCellArray.h>
#include <vtkDoubleArray.h>
#include <vtkPolyData.h>
#include <vtkTypeInt32Array.h>
#include <vtkTypeInt64Array.h>

#include <limits>

namespace tomotract::metrology
{
namespace
{

template <typename Ids>
void SetTriangles(const std::vector<Triangle>& triangles, bool mirrors, vtkCellArray* cells)
{
  vtkNew<Ids> corners;
  corners->SetNumberOfValues(3 * std::ssize(triangles));
  auto* corner = corners->GetPointer(0);
  for (const Triangle& triangle : triangles)
  {
    for (const VertexId vertex :
      { triangle[0], triangle[mirrors ? 2 : 1], triangle[mirrors ? 1 : 2] })
    {
      *corner++ = static_cast<typename Ids::ValueType>(vertex);
    }
  }
  cells->SetData(3, corners);
}

}

void WriteMesh(Mesh mesh, const scan::VoxelGrid& grid, vtkPolyData* output)
{
  vtkNew<vtkDoubleArray> coordinates;
  coordinates->SetNumberOfComponents(3);
  coordinates->SetNumberOfTuples(std::ssize(mesh.points));
  ForEach(mesh.points.size(),
    [&](VertexId vertex)
    {
      const Vec point = mesh.points[vertex];
      coordinates->SetTypedTuple(vertex, grid.PositionOf({ point.x, point.y, point.z }).data());
    });
  mesh.points = {};
  vtkNew<vtkPoints> points;
  points->SetData(coordinates);

  vtkNew<vtkCellArray> cells;
  const bool isSmall = 3 * mesh.triangles.size() < std::numeric_limits<std::int32_t>::max();
  (isSmall ? SetTriangles<vtkTypeInt32Array> : SetTriangles<vtkTypeInt64Array>)(mesh.triangles,
    grid.Determinant() < 0, cells);
  output->SetPoints(points);
  output->SetPolys(cells);
}

}
