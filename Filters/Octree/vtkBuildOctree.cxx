#include "vtkBuildOctree.h"

#include "Common/PipelineGuard.h"
#include "InputVolume.h"
#include "StoreWriting.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>

using namespace tomotract;
using namespace tomotract::octree;

vtkStandardNewMacro(vtkBuildOctree);

int vtkBuildOctree::FillInputPortInformation(int, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  return 1;
}

int vtkBuildOctree::RequestUpdateExtent(
  vtkInformation*, vtkInformationVector**, vtkInformationVector*)
{
  RequestVolume(this);
  return 1;
}

vtkOctreeAlgorithm::OctreePointer vtkBuildOctree::Produce(double)
{
  const BuildOptions options{ .brickSize = this->BrickSize, .component = this->Component };
  if (this->StorePath.empty())
  {
    return BuildOctree(*OpenVolume(this), options, MonitorOf(this));
  }
  WriteInput(this, this->StorePath, options);
  return OpenOctree(this->StorePath, {}, MonitorOf(this));
}
