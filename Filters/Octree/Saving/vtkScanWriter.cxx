#include "vtkScanWriter.h"

#include "Common/PipelineGuard.h"
#include "InputVolume.h"

#include <vtkObjectFactory.h>

using namespace tomotract;
using namespace tomotract::octree;

vtkStandardNewMacro(vtkScanWriter);

void vtkScanWriter::WriteTo(const std::string& path)
{
  UseVolume(this, GatherOn::FirstRank, VolumeUse::ScanFile,
    [&](const InputVolume& volume)
    { scan::WriteScan(volume.source, path, volume.saving, MonitorOf(this)); });
}
