#pragma once

#include "Images/Core/StoredScan.h"

namespace tomotract::scan
{

/// One axis of the array that a file holds.
struct StoredAxis
{
  std::int64_t size = 1;
  /// How far a step along it moves through the components. 0 for an axis in space.
  std::int64_t componentStep = 0;
  /// Whether it runs from its last component to its first.
  bool isReversed = false;
};

/// Like OpenStoredScan, for components that may lie anywhere among the axes in space. `axes` come
/// fastest first. Three of them are in space, and are those of `header.storedGrid` in its order.
std::unique_ptr<ScanSource> OpenStoredAxes(
  ScanHeader header, VoxelStorage storage, const std::vector<StoredAxis>& axes);

}
