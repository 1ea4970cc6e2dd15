#pragma once

#include "Octree/Core/Zarr/ZarrArray.h"

namespace tomotract::octree
{

/// Has the array name its chunks as its folder does, if none there is named as the metadata says.
/// Early writers nested chunks without saying so, and each would pass for a missing one.
void FollowStoredKeys(ZarrArray& array);

}
