#include "MeshOutput.h"

#include "Common/Core/Parallel.h"
#include "Common/TriangleCells.h"

#include <vtkDoubleArray.h>
#include <vtkPolyData.h>

namespace tomotract::metrology
{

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

  output->SetPoints(points);
  output->SetPolys(CellsOf(mesh.triangles, grid.Determinant() < 0));
}

}
