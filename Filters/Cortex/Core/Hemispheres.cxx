#include "Cortex/Core/Hemispheres.h"

#include "Common/Core/MonitorPart.h"
#include "Cortex/Core/SurfaceAmbientOcclusion.h"

#include <algorithm>

namespace tomotract::cortex
{
namespace
{

std::vector<float> Smoothed(const std::vector<float>& values, const Mesh& mesh)
{
  std::vector<float> sums = values;
  std::vector<float> counts(values.size(), 1);
  for (const auto& [a, b, c] : mesh.triangles)
  {
    for (const std::uint32_t corner : { a, b, c })
    {
      sums[corner] += values[a] + values[b] + values[c];
      counts[corner] += 3;
    }
  }
  std::ranges::transform(sums, counts, sums.begin(), std::divides());
  return sums;
}

}

Mesh HemisphereOf(const Mesh& cortex, std::span<const std::uint8_t> sides, int side)
{
  Mesh half{ cortex.points, {} };
  std::ranges::copy_if(cortex.triangles, std::back_inserter(half.triangles),
    [&](const Triangle& triangle) { return sides[triangle[0]] == side; });
  if (EnclosedVolume(half) < 0)
  {
    std::ranges::for_each(half.triangles, std::ranges::reverse);
  }
  return half;
}

std::vector<float> OcclusionForShading(
  const Mesh& cortex, std::span<const std::uint8_t> sides, int rays, const Monitor& monitor)
{
  std::vector<float> open(cortex.points.size(), 1);
  for (int side = 0; side < 2; ++side)
  {
    if (const Mesh half = HemisphereOf(cortex, sides, side); !half.triangles.empty())
    {
      const std::vector<float> own = AmbientOcclusion(
        half, VertexNormals(half), rays, PartOf(monitor, side / 2.0, (side + 1) / 2.0));
      std::ranges::transform(open, own, open.begin(), std::multiplies());
    }
  }
  return Smoothed(open, cortex);
}

}
