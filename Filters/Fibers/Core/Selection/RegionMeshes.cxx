#include "Fibers/Core/Selection/RegionMeshes.h"

#include "Common/Core/Grid/VoxelBlock.h"
#include "Common/Core/Mesh/Sections.h"

#include <numbers>

namespace tomotract
{
namespace
{

void AppendQuad(const std::array<Vector, 4>& corners, PreciseMesh& mesh)
{
  const auto first = static_cast<VertexId>(mesh.points.size());
  mesh.points.insert(mesh.points.end(), corners.begin(), corners.end());
  mesh.triangles.push_back({ first, first + 1, first + 2 });
  mesh.triangles.push_back({ first, first + 2, first + 3 });
}

/// The lower or upper face along `axis` of the unit cube at `low`.
template <typename Map>
void AppendCubeFace(Vector low, int axis, bool isUpper, const Map& toWorld, PreciseMesh& mesh)
{
  low[axis] += isUpper ? 1 : 0;
  Vector first{};
  Vector second{};
  first[(axis + (isUpper ? 1 : 2)) % 3] = 1;
  second[(axis + (isUpper ? 2 : 1)) % 3] = 1;
  AppendQuad(
    { toWorld(low), toWorld(low + first), toWorld(low + first + second), toWorld(low + second) },
    mesh);
}

}

PreciseMesh MeshOfShape(const Shape& shape, const PreciseBox& around)
{
  PreciseMesh mesh;
  if (shape.kind == Shape::Kind::Sphere)
  {
    constexpr int Rings = 24;
    const auto at = [&](int ring, int meridian)
    {
      const double down = std::numbers::pi * ring / Rings;
      const double turn = std::numbers::pi * (meridian + 0.5) / Rings;
      return shape.center +
        Vector{ std::sin(down) * std::cos(turn), std::sin(down) * std::sin(turn), std::cos(down) } *
        shape.radius;
    };
    for (int quad = 0; quad < 2 * Rings * Rings; ++quad)
    {
      const int ring = quad % Rings;
      const int meridian = quad / Rings;
      AppendQuad({ at(ring, meridian), at(ring + 1, meridian), at(ring + 1, meridian + 1),
                   at(ring, meridian + 1) },
        mesh);
    }
  }
  else if (shape.kind == Shape::Kind::Box)
  {
    const auto toWorld = [matrix = Inverse(shape.toOwnSpace)](const Vector& own)
    { return Projected(matrix, own); };
    for (int face = 0; face < 6; ++face)
    {
      AppendCubeFace({}, face / 2, face % 2 == 1, toWorld, mesh);
    }
  }
  else if (shape.kind == Shape::Kind::Plane && !around.IsEmpty())
  {
    const Vector middle =
      around.Middle() - shape.normal * Dot(around.Middle() - shape.center, shape.normal);
    const auto [right, up] = TangentsOf(shape.normal);
    const auto corner = [&, x = right, y = up](double across, double upward)
    { return middle + (x * across + y * upward) * (around.Diagonal() / 3); };
    AppendQuad({ corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1) }, mesh);
  }
  return mesh;
}

void AppendVoxelFaces(const VoxelLocator& grid, const std::vector<bool>& chosen, PreciseMesh& mesh)
{
  const Index& size = grid.Dimensions();
  for (std::int64_t place = 0; place < grid.VoxelCount(); ++place)
  {
    for (int face = 0; chosen[place] && face < 6; ++face)
    {
      const Index voxel = IndexAt(place, size);
      const int axis = face / 2;
      Index next = voxel;
      next[axis] += face % 2 == 1 ? 1 : -1;
      if (next[axis] < 0 || next[axis] >= size[axis] || !chosen[PlaceOf(next, size)])
      {
        AppendCubeFace(As<double>(voxel) - Vector{ 0.5, 0.5, 0.5 }, axis, face % 2 == 1,
          grid.IndexToWorld(), mesh);
      }
    }
  }
}

std::vector<Vector> WiresOf(const PreciseMesh& mesh)
{
  std::vector<Vector> ends;
  if (mesh.triangles.size() <= 12 && mesh.points.size() == 2 * mesh.triangles.size())
  {
    for (std::size_t corner = 0; corner < mesh.points.size(); ++corner)
    {
      ends.insert(
        ends.end(), { mesh.points[corner], mesh.points[corner / 4 * 4 + (corner + 1) % 4] });
    }
    return ends;
  }
  PreciseBox box;
  std::ranges::for_each(mesh.points, [&](const Vector& point) { box.Add(point); });
  for (int axis = 0; axis < 3 && !box.IsEmpty(); ++axis)
  {
    Vector normal{};
    normal[axis] = 1;
    // Several, in case it has parts with a gap between them.
    for (const double share : { 0.2, 0.5, 0.8 })
    {
      for (const SectionSegment& segment : SectionOf(mesh, Mix(box.low, box.high, share), normal))
      {
        ends.insert(ends.end(), segment.ends.begin(), segment.ends.end());
      }
    }
  }
  return ends;
}

}
