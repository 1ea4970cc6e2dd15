#include "vtkReconstructSurface.h"

#include "Common/Core/Io/NumberText.h"
#include "Common/Core/MonitorPart.h"
#include "Common/PipelineGuard.h"
#include "Common/SpaceFields.h"
#include "Common/WholeInput.h"
#include "EdgeMasks.h"
#include "Images/Core/Memory.h"
#include "InputNormals.h"
#include "Metrology/InputVolumes.h"
#include "Metrology/MeshOutput.h"
#include "Octree/OctreeInput.h"
#include "SignedDistanceSurface.h"

#include <vtkAlgorithmOutput.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>

using namespace tomotract;
using namespace tomotract::metrology;

namespace
{

SampledCloud CloudOf(vtkDataSet* input, double cellSize, const Monitor& monitor)
{
  const std::vector<Point> normals = NormalsOf(input);
  if (std::ssize(normals) != input->GetNumberOfPoints())
  {
    throw Error("The points have no normals. Canny Edge Points gives them for a scan, Generate "
                "Surface Normals for a mesh, and Calculator with Result Normals for an array.");
  }
  std::vector<Vector> points(normals.size());
  for (vtkIdType id = 0; id < std::ssize(points); ++id)
  {
    input->GetPoint(id, points[id].data());
  }
  return SampleCloud(points, normals, cellSize, monitor);
}

/// A mask has no normals. They come from the scan that Canny Edges was given, whose voxels an image
/// still has beside the mask.
vtkSmartPointer<vtkDataSet> PointsOfEdges(
  vtkDataObject* mask, vtkAlgorithm* producer, const Monitor& monitor)
{
  if (!producer->IsA("vtkCannyEdges"))
  {
    throw Error("A volume must come straight from Canny Edges. Another mask needs Refine Subvoxel "
                "first, and a scan takes Determine Surface.");
  }
  return PointsOfMask(mask,
    *VolumeOf(producer, octree::FindOctree(mask) ? producer->GetInputDataObject(0, 0) : mask),
    monitor);
}

/// It must reach the far corner of a cell that the surface grazes, from between the points.
double RadiusInCells(double given, const SampledCloud& cloud)
{
  constexpr double Least = 1;
  constexpr double Most = 100;
  const double cell = cloud.grid.Spacing(0);
  if (given == 0)
  {
    return std::min(1.75 + cloud.spacing, Most);
  }
  if (!(given >= Least * cell && given <= Most * cell))
  {
    throw Error("The radius is " + NumberText(given) + ", and must be 0, or from " +
      NumberText(Least * cell) + " to " + NumberText(Most * cell) + " with this cell size.");
  }
  return given / cell;
}

}

vtkStandardNewMacro(vtkReconstructSurface);

vtkReconstructSurface::vtkReconstructSurface()
{
  RunWholeOnFirstRank(this);
}

int vtkReconstructSurface::FillInputPortInformation(int, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  return 1;
}

int vtkReconstructSurface::RequestData(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  const auto reconstruct = [&]
  {
    const Monitor monitor = MonitorOf(this);
    vtkSmartPointer<vtkDataSet> points = vtkPointSet::GetData(inputs[0]);
    if (!points)
    {
      points = PointsOfEdges(vtkDataObject::GetData(inputs[0]),
        octree::ProducerOf(this)->GetProducer(), PartOf(monitor, 0, 0.1));
    }
    SampledCloud cloud = CloudOf(points, this->CellSize, PartOf(monitor, 0.1, 0.3));
    const Monitor rest = PartOf(monitor, 0.3, 1);
    Mesh mesh;
    try
    {
      mesh = this->Method == Poisson
        ? PoissonSurface(std::move(cloud.samples), rest)
        : SignedDistanceSurface(cloud, RadiusInCells(this->Radius, cloud), rest);
    }
    catch (const scan::TooLarge& error)
    {
      throw Error(std::string(error.what()) + ". Set a Cell Size above " +
        NumberText(cloud.grid.Spacing(0)) + ", or clip the points.");
    }
    if (mesh.triangles.empty())
    {
      monitor.Warn(
        "The points give no surface. Their normals must all point to the same side of it.");
    }
    WriteMesh(std::move(mesh), cloud.grid, vtkPolyData::GetData(outputs));
    SetSpace(vtkDataObject::GetData(outputs), SpaceOf(vtkDataObject::GetData(inputs[0])));
  };
  RunGuarded(this, reconstruct);
  return 1;
}
