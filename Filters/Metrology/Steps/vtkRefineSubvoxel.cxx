#include "vtkRefineSubvoxel.h"

#include "Common/Core/MonitorPart.h"
#include "Common/PipelineGuard.h"
#include "Common/SpaceFields.h"
#include "Common/VtkVersions.h"
#include "Common/WholeInput.h"
#include "EdgeMasks.h"
#include "InputNormals.h"
#include "Metrology/Core/Steps/RefineSubvoxel.h"
#include "Metrology/Core/Welding.h"
#include "Metrology/InputVolumes.h"

#include <vtkCellType.h>
#include <vtkGenericCell.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointSet.h>
#include <vtkPolyData.h>

#include <utility>

using namespace tomotract;
using namespace tomotract::metrology;

namespace
{

/// Of all cells that are surfaces, with the points renamed to `ids`.
std::vector<Triangle> TrianglesOf(vtkPointSet* input, const std::vector<VertexId>& ids)
{
  std::vector<Triangle> triangles;
  vtkNew<vtkGenericCell> cell;
  vtkNew<vtkIdList> corners;
  vtkNew<vtkPoints> unused;
  for (vtkIdType id = 0; id < input->GetNumberOfCells(); ++id)
  {
    const auto type = static_cast<unsigned char>(input->GetCellType(id));
    corners->Reset();
    if (type == VTK_TRIANGLE)
    {
      input->GetCellPoints(id, corners);
    }
    else if (DimensionOfCells(type) == 2)
    {
      input->GetCell(id, cell);
      cell->Triangulate(0, corners, unused);
    }
    for (vtkIdType first = 0; first + 2 < corners->GetNumberOfIds(); first += 3)
    {
      const vtkIdType* corner = corners->GetPointer(first);
      triangles.push_back({ ids[corner[0]], ids[corner[1]], ids[corner[2]] });
    }
  }
  return triangles;
}

vtkSmartPointer<vtkPoints> RefinedPoints(
  vtkPointSet* input, const Volume& volume, double searchDistance, const Monitor& monitor)
{
  const VoxelGrid& grid = volume.Grid();
  Mesh mesh;
  mesh.points.resize(input->GetNumberOfPoints());
  Vector position{};
  for (VertexId id = 0; id < mesh.points.size(); ++id)
  {
    input->GetPoint(id, position.data());
    mesh.points[id] = As<float>(grid.IndexOf(position));
  }
  const std::vector<Point> before = mesh.points;
  if (std::none_of(before.begin(), before.end(), [&](Point at) { return IsInGrid(at, grid.size); }))
  {
    monitor.Warn("No point lies within the volume, so none has moved. Are the two in the same "
                 "place and unit?");
    return input->GetPoints();
  }

  // Points at one place move as one, or a mesh that is split along its creases would crack.
  const std::vector<VertexId> firsts = FirstAtSamePlace(before);
  const GridAxes axes(grid);
  std::vector<Point> directions = NormalsOf(input);
  for (VertexId id = 0; id < directions.size(); ++id)
  {
    const Point direction = axes.StepInVoxels(Unit(std::exchange(directions[id], {})));
    directions[firsts[id]] += direction;
  }
  for (VertexId id = 0; id < firsts.size(); ++id)
  {
    mesh.points[id][0] = firsts[id] == id ? before[id][0] : std::nanf("");
  }
  mesh.triangles = TrianglesOf(input, firsts);

  const ScanLevels levels = FindScanLevels(volume, std::nan(""), PartOf(monitor, 0, 0.3));
  if (RefineMesh(volume, levels, mesh, PartOf(monitor, 0.3, 1), { searchDistance, directions }) ==
    0)
  {
    monitor.Warn("No point has an edge within the search distance, so none has moved.");
  }

  // Only the moves are taken from single precision.
  auto points = vtkSmartPointer<vtkPoints>::New();
  points->SetDataTypeToDouble();
  points->SetNumberOfPoints(input->GetNumberOfPoints());
  for (VertexId id = 0; id < firsts.size(); ++id)
  {
    const Point move =
      IsInGrid(before[id], grid.size) ? mesh.points[firsts[id]] - before[id] : Point{};
    input->GetPoint(id, position.data());
    points->SetPoint(id, (position + As<double>(axes.StepInWorld(move))).data());
  }
  return points;
}

}

vtkStandardNewMacro(vtkRefineSubvoxel);

vtkRefineSubvoxel::vtkRefineSubvoxel()
{
  this->SetNumberOfInputPorts(2);
  RunWholeOnFirstRank(this);
}

int vtkRefineSubvoxel::FillInputPortInformation(int, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  return 1;
}

int vtkRefineSubvoxel::RequestDataObject(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  if (vtkPointSet::GetData(inputs[0]))
  {
    return this->Superclass::RequestDataObject(request, inputs, outputs);
  }
  if (!vtkPolyData::GetData(outputs))
  {
    outputs->GetInformationObject(0)->Set(vtkDataObject::DATA_OBJECT(), vtkNew<vtkPolyData>());
  }
  return 1;
}

int vtkRefineSubvoxel::RequestData(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  vtkDataObject* given = vtkDataObject::GetData(inputs[0]);
  vtkPointSet* output = vtkPointSet::GetData(outputs);
  const auto refine = [&]
  {
    vtkDataObject* scan = vtkDataObject::GetData(inputs[1]);
    RequireSameUnit(given, "the input", scan, "the volume");
    const auto volume = VolumeOf(this, scan, this->Level);
    vtkSmartPointer<vtkPointSet> input = vtkPointSet::SafeDownCast(given);
    const Monitor monitor = MonitorOf(this);
    const double forMask = input ? 0 : 0.4;
    if (!input)
    {
      input = PointsOfMask(given, *volume, PartOf(monitor, 0, forMask));
    }
    const auto points = input->GetNumberOfPoints() > 0
      ? RefinedPoints(input, *volume, this->SearchDistance, PartOf(monitor, forMask, 1))
      : vtkSmartPointer(input->GetPoints());
    output->ShallowCopy(input);
    output->SetPoints(points);
    SetSpace(output, SpaceOf(SpaceOf(input) == Space{} ? scan : input));
  };
  RunGuarded(this, refine);
  return 1;
}
