#include "vtkCannyEdgePoints.h"

#include "Common/ArrayConversion.h"
#include "Common/Core/MonitorPart.h"
#include "Common/Core/Parallel.h"
#include "Common/PipelineGuard.h"
#include "Common/SpaceFields.h"
#include "Common/WholeInput.h"
#include "Metrology/Core/GridAxes.h"
#include "Metrology/Core/Steps/CannyEdgePoints.h"
#include "Metrology/InputVolumes.h"

#include <vtkCellArray.h>
#include <vtkIdTypeArray.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

using namespace tomotract;
using namespace tomotract::metrology;

namespace
{

/// Whoever sets thresholds or a width may know of edges that the noise hides from the histogram.
ScanLevels LevelsOf(const Volume& volume, bool isGuided, const Monitor& monitor)
{
  try
  {
    return FindScanLevels(volume, std::nan(""), monitor);
  }
  catch (const Error&)
  {
    const ValueRange range = isGuided ? volume.Summarize(monitor).range : ValueRange();
    if (!(range.low < range.high))
    {
      throw;
    }
    return FindScanLevels(volume, range.low / 2 + range.high / 2, monitor);
  }
}

void WritePoints(
  const std::vector<EdgePoint>& edges, const VoxelGrid& grid, double contrast, vtkPolyData* output)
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
      normals->SetTuple(id, (gradient * (-1 / length)).data());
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

}

vtkStandardNewMacro(vtkCannyEdgePoints);

vtkCannyEdgePoints::vtkCannyEdgePoints()
{
  RunWholeOnFirstRank(this);
}

int vtkCannyEdgePoints::FillInputPortInformation(int, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  return 1;
}

int vtkCannyEdgePoints::RequestData(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  EdgeSettings settings;
  settings.smoothing = this->SmoothingWidth;
  settings.onlyAgainstAir = !this->InnerEdges && !this->UseThresholds;
  if (this->UseThresholds)
  {
    settings.thresholds = { this->LowerThreshold, this->UpperThreshold };
  }
  const auto find = [&]
  {
    const Monitor monitor = MonitorOf(this);
    const auto volume = VolumeOf(this, vtkDataObject::GetData(inputs[0]), this->Level);
    const ScanLevels levels =
      LevelsOf(*volume, this->UseThresholds || this->SmoothingWidth > 0, PartOf(monitor, 0, 0.2));
    const auto edges = FindEdgePoints(*volume, levels, settings, PartOf(monitor, 0.2, 1));
    SetSpace(vtkDataObject::GetData(outputs), SpaceOf(vtkDataObject::GetData(inputs[0])));
    if (edges.empty())
    {
      return monitor.Warn(volume->Name() + " has no edge that " +
        (this->UseThresholds ? "passes the thresholds." : "stands out from its noise."));
    }
    WritePoints(edges, volume->Grid(), levels.material - levels.air, vtkPolyData::GetData(outputs));
  };
  RunGuarded(this, find);
  return 1;
}
