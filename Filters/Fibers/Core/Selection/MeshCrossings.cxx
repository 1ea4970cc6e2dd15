#include "Fibers/Core/Selection/MeshCrossings.h"

#include <algorithm>

namespace tomotract
{
namespace
{

__extension__ using Wide = __int128;
using WideVector = std::array<Wide, 3>;

LatticePoint Minus(const LatticePoint& a, const LatticePoint& b)
{
  return { a[0] - b[0], a[1] - b[1], a[2] - b[2] };
}

WideVector WideCross(const LatticePoint& a, const LatticePoint& b)
{
  return { Wide{ a[1] } * b[2] - Wide{ a[2] } * b[1], Wide{ a[2] } * b[0] - Wide{ a[0] } * b[2],
    Wide{ a[0] } * b[1] - Wide{ a[1] } * b[0] };
}

Wide WideDot(const WideVector& a, const LatticePoint& b)
{
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/// The sign of a linear function of the segment's place, after the segment's vanishing move.
bool IsPositive(Wide value, const WideVector& gradient)
{
  for (const Wide term : { value, gradient[0], gradient[1] })
  {
    if (term != 0)
    {
      return term > 0;
    }
  }
  return gradient[2] > 0;
}

float ToEmbree(std::int64_t steps)
{
  return static_cast<float>(steps) / static_cast<float>(ClosedMesh::Reach);
}

/// Embree hands the context back to TestTriangle, so it comes first.
struct Query
{
  RayContext context;
  LatticePoint from;
  LatticePoint to;
  std::uint32_t skipped;
  std::vector<MeshCrossings::Crossing>* found;
};

void BoundTriangle(const RTCBoundsFunctionArguments* arguments)
{
  // Far more than the rounding of a ray to floats.
  constexpr float Padding = 1e-5F;
  const auto& mesh = *static_cast<const ClosedMesh*>(arguments->geometryUserPtr);
  const Triangle& ids = mesh.triangles[arguments->primID];
  float low[3];
  float high[3];
  for (int axis = 0; axis < 3; ++axis)
  {
    const auto [least, greatest] = std::minmax(
      { mesh.points[ids[0]][axis], mesh.points[ids[1]][axis], mesh.points[ids[2]][axis] });
    low[axis] = ToEmbree(least) - Padding;
    high[axis] = ToEmbree(greatest) + Padding;
  }
  *arguments->bounds_o = { low[0], low[1], low[2], 0, high[0], high[1], high[2], 0 };
}

/// Never tells Embree of a hit, so that it goes on to every triangle along the ray.
void TestTriangle(const RTCOccludedFunctionNArguments* arguments)
{
  const auto& mesh = *static_cast<const ClosedMesh*>(arguments->geometryUserPtr);
  const auto& query = *reinterpret_cast<const Query*>(arguments->context);
  if (mesh.shells[arguments->primID] == query.skipped)
  {
    return;
  }
  const Triangle& ids = mesh.triangles[arguments->primID];
  const std::array corners = { mesh.points[ids[0]], mesh.points[ids[1]], mesh.points[ids[2]] };

  const WideVector normal = WideCross(Minus(corners[1], corners[0]), Minus(corners[2], corners[0]));
  const Wide startHeight = WideDot(normal, Minus(query.from, corners[0]));
  const Wide endHeight = WideDot(normal, Minus(query.to, corners[0]));
  if (IsPositive(startHeight, normal) == IsPositive(endHeight, normal))
  {
    return;
  }
  const LatticePoint step = Minus(query.to, query.from);
  int edgesToTheLeft = 0;
  bool pierces = startHeight != 0 && endHeight != 0;
  for (int corner = 0; corner < 3; ++corner)
  {
    const WideVector across = WideCross(Minus(corners[(corner + 1) % 3], corners[corner]), step);
    const Wide side = WideDot(across, Minus(query.from, corners[corner]));
    edgesToTheLeft += IsPositive(side, across);
    pierces = pierces && side != 0;
  }
  if (edgesToTheLeft % 3 == 0)
  {
    query.found->push_back(
      { static_cast<double>(startHeight) / static_cast<double>(startHeight - endHeight),
        arguments->primID, IsPositive(startHeight, normal), pierces });
  }
}

}

MeshCrossings::MeshCrossings(const ClosedMesh& closedMesh)
  : scene(closedMesh.triangles.size(), &closedMesh, BoundTriangle, TestTriangle)
{
}

void MeshCrossings::Find(const LatticePoint& from, const LatticePoint& to,
  std::vector<Crossing>& found, std::uint32_t skipped) const
{
  found.clear();
  if (from == to)
  {
    return;
  }
  Query query{ {}, from, to, skipped, &found };
  const LatticePoint step = Minus(to, from);
  RTCRay ray{ ToEmbree(from[0]), ToEmbree(from[1]), ToEmbree(from[2]), 0, ToEmbree(step[0]),
    ToEmbree(step[1]), ToEmbree(step[2]), 0, 1, ~0U, 0, 0 };
  TestOcclusion(this->scene.Get(), query.context, ray);
  std::ranges::sort(found, {}, &Crossing::share);
}

}
