#include "StoreWriting.h"

#include "Common/PipelineGuard.h"
#include "Octree/OctreeInput.h"

namespace tomotract::octree
{

BuildOptions OptionsOfProperties(int brickSize, int component)
{
  return { .brickSize = brickSize,
    .component = component == -1 ? std::nullopt : std::optional<std::int64_t>(component) };
}

void WriteInput(vtkAlgorithm* consumer, VolumeUse purpose, const std::filesystem::path& path,
  const BuildOptions& options)
{
  const auto write = [&](const InputVolume& volume)
  {
    std::error_code missing;
    if (const auto octree = FindOctree(consumer->GetInputDataObject(0, 0));
        octree && std::filesystem::equivalent(octree->Header().name, path, missing))
    {
      throw FileError(path, "is the store that is being read. Choose another name.");
    }
    WriteOctree(*volume.source, path, options, MonitorOf(consumer));
  };
  UseVolume(consumer, GatherOn::FirstRank, purpose, write);
}

}
