#include "MeshOutput.h"

#include "Common/Core/Parallel.h"
#include "Common/TriangleCells.h"

#include <vtkDoubleArray.h>
#include <vtkPolyData.h>

namespace tomotract::metrology
{

void WriteMesh(Mesh mesh, const VoxelGrid& grid, vtkPolyData* output)
{
  vtkNew<vtkDoubleArray> coordinates;
  coordinates->SetNumberOfComponents(3);
  coordinates->SetNumberOfTuples(std::ssize(mesh.points));
  ForEach(mesh.points.size(),
    [&](VertexId vertex)
    {
      const Point point = mesh.points[vertex];
      coordinates->SetTypedTuple(vertex, grid.PositionOf({ point[0], point[1], point[2] }).data());
    });
  mesh.points = {};
  vtkNew<vtkPoints> points;
  points->SetData(coordinates);

  output->SetPoints(points);
  output->SetPolys(CellsOf(mesh.triangles, grid.Determinant() < 0));
}

}
