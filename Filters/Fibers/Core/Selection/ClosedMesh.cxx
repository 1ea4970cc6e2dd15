#include "Fibers/Core/Selection/ClosedMesh.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/NumberText.h"
#include "Fibers/Core/Selection/SegmentMath.h"
#include "Fibers/Core/Selection/Shells.h"

#include <limits>
#include <map>
#include <numeric>

namespace tomotract
{
namespace
{

using Edge = std::pair<std::uint32_t, std::uint32_t>;

constexpr const char* NoPolygons = "The surface has no polygons, so it encloses nothing.";

/// Vertices that no triangle uses have no say.
void FitLattice(const PreciseMesh& mesh, ClosedMesh& closed)
{
  constexpr double Far = std::numeric_limits<double>::max();
  Vector low = { Far, Far, Far };
  Vector high = { -Far, -Far, -Far };
  for (const Triangle& triangle : mesh.triangles)
  {
    for (const std::uint32_t corner : triangle)
    {
      if (corner >= mesh.points.size() || !IsFinite(mesh.points[corner]))
      {
        throw Error(
          "Point " + std::to_string(corner) + " of the surface is missing or not finite.");
      }
      for (int axis = 0; axis < 3; ++axis)
      {
        low[axis] = std::min(low[axis], mesh.points[corner][axis]);
        high[axis] = std::max(high[axis], mesh.points[corner][axis]);
      }
    }
  }
  for (int axis = 0; axis < 3; ++axis)
  {
    closed.center[axis] = low[axis] / 2 + high[axis] / 2;
    closed.halfSize[axis] = high[axis] / 2 - low[axis] / 2;
  }
  // A power of two rounds nothing, so faces that lie in one plane stay there.
  int exponent = 0;
  std::frexp(std::ranges::max(closed.halfSize), &exponent);
  closed.stepsPerUnit = std::ldexp(static_cast<double>(ClosedMesh::Reach), -exponent);
  if (!std::isfinite(closed.stepsPerUnit))
  {
    throw Error(NoPolygons);
  }
  for (double& half : closed.halfSize)
  {
    half *= closed.stepsPerUnit;
  }
}

void Renumber(std::vector<Triangle>& triangles, const std::vector<std::uint32_t>& newIds)
{
  for (Triangle& triangle : triangles)
  {
    triangle = { newIds[triangle[0]], newIds[triangle[1]], newIds[triangle[2]] };
  }
}

bool HasCollapsed(const Triangle& ids)
{
  return ids[0] == ids[1] || ids[1] == ids[2] || ids[2] == ids[0];
}

void MergeEqualVertices(const PreciseMesh& mesh, ClosedMesh& closed)
{
  std::vector<bool> used(mesh.points.size());
  std::vector<std::pair<LatticePoint, std::uint32_t>> sorted;
  for (const Triangle& triangle : mesh.triangles)
  {
    for (const std::uint32_t corner : triangle)
    {
      if (!used[corner])
      {
        used[corner] = true;
        sorted.emplace_back(NearestLatticePoint(closed.ToLattice(mesh.points[corner])), corner);
      }
    }
  }
  std::ranges::sort(sorted);
  std::vector<std::uint32_t> newIds(mesh.points.size());
  for (const auto& [point, id] : sorted)
  {
    if (closed.points.empty() || closed.points.back() != point)
    {
      closed.points.push_back(point);
    }
    newIds[id] = static_cast<std::uint32_t>(closed.points.size() - 1);
  }
  closed.triangles = mesh.triangles;
  Renumber(closed.triangles, newIds);
}

/// Those of an odd number of triangles. Four meet where two parts touch, and that is no hole.
std::vector<Edge> FindOpenEdges(const std::vector<Triangle>& triangles)
{
  std::vector<Edge> edges;
  edges.reserve(3 * triangles.size());
  for (const Triangle& triangle : triangles)
  {
    for (int corner = 0; corner < 3 && !HasCollapsed(triangle); ++corner)
    {
      edges.emplace_back(std::minmax(triangle[corner], triangle[(corner + 1) % 3]));
    }
  }
  std::ranges::sort(edges);
  std::vector<Edge> open;
  for (const Edge& edge : edges)
  {
    if (!open.empty() && open.back() == edge)
    {
      open.pop_back();
    }
    else
    {
      open.push_back(edge);
    }
  }
  return open;
}

/// The two sides of a seam, such as that of a parametric surface, often differ by the rounding of a
/// float. This joins ends of open edges that are within about a millionth of the mesh's size.
void WeldSeams(const std::vector<Edge>& openEdges, ClosedMesh& closed, const Monitor& monitor)
{
  constexpr int CellBits = 18;
  std::vector<std::uint32_t> newIds(closed.points.size());
  std::iota(newIds.begin(), newIds.end(), 0);
  std::vector<bool> seen(closed.points.size());
  std::map<LatticePoint, std::uint32_t> owners;
  const auto weld = [&](std::uint32_t id)
  {
    const LatticePoint& point = closed.points[id];
    const LatticePoint cell = { point[0] >> CellBits, point[1] >> CellBits, point[2] >> CellBits };
    for (int near = 0; near < 27; ++near)
    {
      const auto owner =
        owners.find({ cell[0] + near % 3 - 1, cell[1] + near / 3 % 3 - 1, cell[2] + near / 9 - 1 });
      if (owner != owners.end())
      {
        return owner->second;
      }
    }
    return owners[cell] = id;
  };
  for (const Edge& edge : openEdges)
  {
    monitor.Progress(0.7);
    for (const std::uint32_t id : { edge.first, edge.second })
    {
      if (!seen[id])
      {
        seen[id] = true;
        newIds[id] = weld(id);
      }
    }
  }
  Renumber(closed.triangles, newIds);
}

std::string OpenSurfaceMessage(const std::vector<Edge>& openEdges, const ClosedMesh& closed)
{
  std::string place;
  for (int axis = 0; axis < 3; ++axis)
  {
    const auto steps = static_cast<double>(closed.points[openEdges.front().first][axis]);
    place += (axis > 0 ? ", " : "") + NumberText(closed.center[axis] + steps / closed.stepsPerUnit);
  }
  return "The surface is not closed, so it has no inside: it has " +
    std::to_string(openEdges.size()) + " open edges, one of them at (" + place +
    "). Feature Edges shows them.";
}

}

LatticePoint NearestLatticePoint(const Vector& steps)
{
  return { std::llrint(steps[0]), std::llrint(steps[1]), std::llrint(steps[2]) };
}

ClosedMesh CloseMesh(const PreciseMesh& mesh, const Monitor& monitor)
{
  if (mesh.triangles.empty())
  {
    throw Error(NoPolygons);
  }
  ClosedMesh closed;
  FitLattice(mesh, closed);
  MergeEqualVertices(mesh, closed);
  monitor.Progress(0.3);
  if (const std::vector<Edge> seams = FindOpenEdges(closed.triangles); !seams.empty())
  {
    WeldSeams(seams, closed, monitor);
    if (const std::vector<Edge> openEdges = FindOpenEdges(closed.triangles); !openEdges.empty())
    {
      throw Error(OpenSurfaceMessage(openEdges, closed));
    }
  }
  std::vector<Triangle> given;
  for (std::size_t triangle = 0; triangle < mesh.triangles.size(); ++triangle)
  {
    if (!HasCollapsed(closed.triangles[triangle]))
    {
      given.push_back(mesh.triangles[triangle]);
    }
  }
  std::erase_if(closed.triangles, HasCollapsed);
  if (closed.triangles.empty())
  {
    throw Error(NoPolygons);
  }
  FindShells(closed, given);
  monitor.Progress(1);
  return closed;
}

}
