#pragma once

#include "Common/Core/Io/Text.h"
#include "Images/Core/Writers/ScanWriting.h"
#include "Octree/Core/OctreeFiles.h"
#include "Subcommands.h"

/// What `convert` and `info` make of the arguments for a volume.
namespace tomotract
{

inline bool NamesStore(const std::string& path)
{
  return Lowered(path.substr(0, path.find_last_not_of('/') + 1)).ends_with(".zarr");
}

inline bool NamesVolume(const std::string& path)
{
  return NamesStore(path) || scan::NamesWritableScan(path);
}

inline bool IsGiven(const scan::RawLayout& layout)
{
  return layout.DescribesVoxels() || layout.spacing || layout.axes || layout.allowOutsideFiles;
}

/// True also for a store that is missing. Throws WrongCall if a store is given a layout.
inline bool IsReadAsStore(const std::string& path, const scan::RawLayout& layout)
{
  const bool isStore = NamesStore(path) || octree::IsOctreeStore(path);
  if (isStore && IsGiven(layout))
  {
    throw WrongCall("an OME-Zarr store describes itself, and takes no options for scans");
  }
  return isStore;
}

}
