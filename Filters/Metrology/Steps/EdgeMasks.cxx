#include "EdgeMasks.h"

#include "Common/ArrayConversion.h"
#include "Common/Core/MonitorPart.h"
#include "Common/Core/Parallel.h"
#include "Common/SpaceFields.h"
#include "Metrology/Core/GridAxes.h"
#include "Metrology/InputVolumes.h"

#include <vtkAlgorithm.h>
#include <vtkCellArray.h>
#include <vtkIdTypeArray.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

namespace tomotract::metrology
{

void WriteEdgePoints(
  std::span<const EdgePoint> edges, const VoxelGrid& grid, double contrast, vtkPolyData* output)
{
  const auto positions = NewArray({ "Points", ScalarType::Float64, 3 }, edges.size());
  const auto normals = NewArray({ "Normals", ScalarType::Float32, 3 }, edges.size());
  const auto magnitudes = NewArray({ "GradientMagnitude", ScalarType::Float32 }, edges.size());
  vtkNew<vtkIdTypeArray> ids;
  ids->SetNumberOfValues(std::ssize(edges));
  const GridAxes axes(grid);
  ForEach(edges.size(),
    [&](std::size_t index)
    {
      const auto id = static_cast<vtkIdType>(index);
      const Vector gradient = As<double>(axes.GradientInWorld(edges[index].gradient));
      const double length = Length(gradient);
      positions->SetTuple(
        id, grid.PositionOf(As<double>(As<float>(CellOf(edges[index].voxel)))).data());
      normals->SetTuple(id, (-Unit(gradient)).data());
      magnitudes->SetComponent(id, 0, length * contrast);
      ids->SetValue(id, id);
    });
  vtkNew<vtkPoints> points;
  points->SetData(positions);
  vtkNew<vtkCellArray> vertices;
  vertices->SetData(1, ids);
  output->SetPoints(points);
  output->SetVerts(vertices);
  output->GetPointData()->SetNormals(normals);
  output->GetPointData()->AddArray(magnitudes);
}

vtkSmartPointer<vtkPolyData> PointsOfMask(
  vtkDataObject* mask, const Volume& scan, const Monitor& monitor)
{
  const vtkNew<vtkAlgorithm> reader;
  for (const int place : { vtkDataObject::POINT, vtkDataObject::CELL })
  {
    if (vtkFieldData* arrays = mask->GetAttributes(place); arrays && arrays->HasArray(EdgesName))
    {
      reader->SetInputArrayToProcess(0, 0, 0, place, EdgesName);
    }
  }
  const ScanLevels levels = LevelsForEdges(scan, { .smoothing = 1 }, PartOf(monitor, 0, 0.3));
  const auto points = vtkSmartPointer<vtkPolyData>::New();
  WriteEdgePoints(EdgePointsOf(*VolumeOf(reader, mask), scan, levels, PartOf(monitor, 0.3, 1)),
    scan.Grid(), levels.material - levels.air, points);
  SetSpace(points, SpaceOf(mask));
  return points;
}

}
