#pragma once

#include "InputVolume.h"
#include "Octree/Core/OctreeFiles.h"

class vtkAlgorithm;

namespace tomotract::octree
{

/// A `component` of -1 chooses none.
BuildOptions OptionsOfProperties(int brickSize, int component);

/// Writes the input of `consumer` (see InputVolume.h) as a store. Under MPI every rank calls it:
/// the first writes, and throws Error if it fails. The others supply their pieces, and
/// then throw Aborted.
void WriteInput(vtkAlgorithm* consumer, VolumeUse purpose, const std::filesystem::path& path,
  const BuildOptions& options);

}
