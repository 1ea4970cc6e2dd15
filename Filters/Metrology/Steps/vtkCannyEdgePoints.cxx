#include "vtkCannyEdgePoints.h"

#include "Common/Core/MonitorPart.h"
#include "Common/PipelineGuard.h"
#include "Common/SpaceFields.h"
#include "Common/WholeInput.h"
#include "EdgeMasks.h"
#include "Metrology/InputVolumes.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>

using namespace tomotract;
using namespace tomotract::metrology;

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
    const ScanLevels levels = LevelsForEdges(*volume, settings, PartOf(monitor, 0, 0.2));
    const auto edges = FindEdgePoints(*volume, levels, settings, PartOf(monitor, 0.2, 1));
    SetSpace(vtkDataObject::GetData(outputs), SpaceOf(vtkDataObject::GetData(inputs[0])));
    if (edges.empty())
    {
      return monitor.Warn(volume->Name() + " has no edge that " +
        (this->UseThresholds ? "passes the thresholds." : "stands out from its noise."));
    }
    WriteEdgePoints(
      edges, volume->Grid(), levels.material - levels.air, vtkPolyData::GetData(outputs));
  };
  RunGuarded(this, find);
  return 1;
}
