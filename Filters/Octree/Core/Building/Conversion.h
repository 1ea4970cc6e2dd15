#pragma once

#include "Octree/Core/Building/Pyramid.h"
#include "Octree/Core/OctreeFiles.h"

namespace tomotract::octree
{

/// Lays out the levels, and leaves the ranges and the histogram open. Throws Error if the scan
/// cannot be converted with those options.
OctreeSummary PlanOctree(const scan::ScanHeader& scan, const BuildOptions& options);

/// Reads `source` once, gives `sink` every brick of what PlanOctree laid out, and completes
/// `octree`. `folder` is as for SpillSpace.
void ConvertScan(const scan::ScanSource& source, const BuildOptions& options,
  const std::filesystem::path& folder, const BrickSink& sink, OctreeSummary& octree,
  const Monitor& monitor);

}
