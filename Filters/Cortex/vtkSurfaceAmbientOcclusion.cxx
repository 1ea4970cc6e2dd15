#include "vtkSurfaceAmbientOcclusion.h"

#include "Common/PipelineGuard.h"
#include "Common/WholeInput.h"
#include "Cortex/Core/OuterSide.h"
#include "Cortex/Core/SurfaceAmbientOcclusion.h"
#include "CortexData.h"

#include <vtkBoundingBox.h>
#include <vtkDataSetSurfaceFilter.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

using namespace tomotract;
using namespace tomotract::cortex;

namespace
{

constexpr int MostRays = 1 << 20;
constexpr const char* InputPointName = "TomotractInputPoint";

/// Centered and scaled to reach 1, before single precision loses the shape of a distant mesh.
vtkSmartPointer<vtkPoints> NormalizedPoints(vtkPointSet* mesh)
{
  vtkBoundingBox box;
  double place[3];
  for (vtkIdType point = 0; point < mesh->GetNumberOfPoints(); ++point)
  {
    mesh->GetPoint(point, place);
    if (!std::ranges::all_of(place, [](double value) { return std::isfinite(value); }))
    {
      throw Error("Point " + std::to_string(point) + " of the input is not finite.");
    }
    box.AddPoint(place);
  }
  double center[3];
  box.GetCenter(center);
  const double reach = box.GetMaxLength() > 0 ? box.GetMaxLength() / 2 : 1;
  auto points = vtkSmartPointer<vtkPoints>::New();
  points->SetNumberOfPoints(mesh->GetNumberOfPoints());
  for (vtkIdType point = 0; point < mesh->GetNumberOfPoints(); ++point)
  {
    mesh->GetPoint(point, place);
    points->SetPoint(point, (place[0] - center[0]) / reach, (place[1] - center[1]) / reach,
      (place[2] - center[2]) / reach);
  }
  return points;
}

/// The mesh's polygons, or the boundary of its cells, on all of its normalized points.
Mesh SurfaceOf(vtkPointSet* input)
{
  const auto mesh = vtk::TakeSmartPointer(input->NewInstance());
  mesh->CopyStructure(input);
  mesh->SetPoints(NormalizedPoints(input));
  if (auto* polygons = vtkPolyData::SafeDownCast(mesh))
  {
    return MeshOf(polygons);
  }
  vtkNew<vtkDataSetSurfaceFilter> boundary;
  boundary->SetInputData(mesh);
  boundary->PassThroughPointIdsOn();
  boundary->SetOriginalPointIdsName(InputPointName);
  boundary->Update();
  Mesh surface = MeshOf(boundary->GetOutput());
  vtkDataArray* originals = PointArray(boundary->GetOutput(), InputPointName, 1);
  for (Triangle& triangle : surface.triangles)
  {
    for (std::uint32_t& corner : triangle)
    {
      const double original = originals ? originals->GetTuple1(corner) : -1;
      if (original < 0)
      {
        throw Error(
          "The input has cells of a higher order. Extract Surface makes polygons of them.");
      }
      corner = static_cast<std::uint32_t>(original);
    }
  }
  vtkNew<vtkPolyData> points;
  points->SetPoints(mesh->GetPoints());
  surface.points = MeshOf(points).points;
  return surface;
}

std::vector<Point> GivenNormals(vtkPointSet* mesh)
{
  vtkDataArray* array = mesh->GetPointData()->GetNormals();
  if (!array || array->GetNumberOfTuples() != mesh->GetNumberOfPoints())
  {
    return {};
  }
  std::vector<Point> normals(mesh->GetNumberOfPoints());
  for (vtkIdType point = 0; point < std::ssize(normals); ++point)
  {
    std::copy_n(array->GetTuple3(point), 3, normals[point].begin());
  }
  return normals;
}

std::vector<float> OcclusionOf(vtkPointSet* mesh, int rays, const Monitor& monitor)
{
  const OuterSide side = OuterSideOf(SurfaceOf(mesh), GivenNormals(mesh));
  if (side.mesh.triangles.empty())
  {
    monitor.Warn("The input has no faces, so all of its points are open.");
  }
  const std::vector<float> welded = AmbientOcclusion(side.mesh, side.normals, rays, monitor);
  std::vector<float> shares(side.pointOf.size());
  std::ranges::transform(
    side.pointOf, shares.begin(), [&](std::uint32_t point) { return welded[point]; });
  return shares;
}

}

vtkStandardNewMacro(vtkSurfaceAmbientOcclusion);

vtkSurfaceAmbientOcclusion::vtkSurfaceAmbientOcclusion()
{
  RunWholeOnFirstRank(this);
}

int vtkSurfaceAmbientOcclusion::FillInputPortInformation(int, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkPointSet");
  // Or else the pipeline would run each block alone, and none would shade another.
  info->Append(INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
  return 1;
}

int vtkSurfaceAmbientOcclusion::RequestData(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  vtkDataObject* output = vtkDataObject::GetData(outputs);
  const auto addOcclusion = [&]
  {
    vtkPointSet* input = vtkPointSet::GetData(inputs[0]);
    if (!input)
    {
      throw Error("The input is a group of datasets. Merge Blocks makes one mesh of it.");
    }
    if (this->NumberOfRays < 1 || this->NumberOfRays > MostRays)
    {
      throw Error("Number Of Rays must be from 1 to " + std::to_string(MostRays) + ".");
    }
    output->ShallowCopy(input);
    if (input->GetNumberOfPoints() > 0)
    {
      vtkDataSetAttributes* arrays = output->GetAttributes(vtkDataObject::POINT);
      arrays->AddArray(
        ArrayOf(OcclusionName, OcclusionOf(input, this->NumberOfRays, MonitorOf(this))));
      // A cortex stays in its parcels' colors.
      if (!arrays->GetScalars())
      {
        arrays->SetActiveScalars(OcclusionName);
      }
    }
  };
  if (!RunGuarded(this, addOcclusion))
  {
    output->Initialize();
  }
  return 1;
}
