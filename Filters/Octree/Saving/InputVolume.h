#pragma once

#include "Common/Gathering.h"
#include "Images/Core/Writers/ScanWriting.h"

#include <functional>

class vtkAlgorithm;

/// The input of a filter or writer as a scan. It may be an image or an octree.
namespace tomotract::octree
{

enum class VolumeUse
{
  /// The voxels are wanted in the image's order.
  Octree,
  /// Likewise, but no channel or time point may be left out unasked.
  Store,
  /// They are wanted in the order of the file that they came from, with all that its header says.
  ScanFile,
};

struct InputVolume
{
  std::shared_ptr<const scan::ScanSource> source;
  /// What an image tells beside its header.
  scan::SaveOptions saving{};
  /// Names the array and those left out, if the user should have chosen. Otherwise it is empty.
  std::string guess{};
};

/// For RequestUpdateExtent. It asks for this rank's piece of all of the image, unless that is large
/// and its producer can make any part of it. Then it asks for the first slices alone.
void RequestVolume(vtkAlgorithm* consumer);

/// For RequestData, on all ranks. Calls `use` on those that `where` names. Reading the scan updates
/// the input slab by slab, so only the thread of the pipeline may do so. Its values are those of
/// the consumer's first array to process, or else the image's scalars. If it fails on one rank, it
/// throws on all.
void UseVolume(vtkAlgorithm* consumer, GatherOn where, VolumeUse purpose,
  const std::function<void(const InputVolume&)>& use);

}
