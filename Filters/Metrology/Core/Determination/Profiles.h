#pragma once

#include "Metrology/Core/Determination/BlurredSurface.h"
#include "Metrology/Core/Determination/EdgeProfile.h"

namespace tomotract::metrology
{

/// Calls `work` on several threads, with each vertex that `isWanted` and its profile.
template <typename IsWanted, typename Work>
void ForProfiles(const Volume& volume, const ScanLevels& levels, const BlurredSurface& surface,
  const Monitor& monitor, IsWanted&& isWanted, Work&& work)
{
  std::vector<Point> points(surface.mesh.points.size(), { std::nanf(""), 0, 0 });
  for (VertexId vertex = 0; vertex < points.size(); ++vertex)
  {
    if (surface.isFixed[vertex] == 0 && isWanted(vertex))
    {
      points[vertex] = surface.ToVoxels(surface.mesh.points[vertex]);
    }
  }
  const auto inPatch = [&](const Patch& patch, std::span<const VertexId> vertices)
  {
    for (const VertexId vertex : vertices)
    {
      work(vertex, EdgeProfile(patch, points[vertex], -surface.normals[vertex], surface.blur));
    }
  };
  ForPatchesAround(volume, levels, points,
    static_cast<int>(std::ceil((EdgeProfile::Reach + 1) * std::ranges::max(surface.blur))), inPatch,
    monitor);
}

}
