#include "Materials/Core/Pores.h"

#include "Common/Core/Mesh/NearestPoints.h"
#include "Common/Core/Parallel.h"
#include "Materials/Core/ComputedVolume.h"
#include "Metrology/Core/Specks.h"

#include <numbers>
#include <utility>

namespace tomotract::materials
{
namespace
{

/// One connected surface.
struct Skin
{
  /// The volume of a void is positive.
  void Measure(const Mesh& mesh, const VoxelGrid& grid)
  {
    const Point anchor = mesh.points[this->triangles[0][0]];
    for (const Triangle& triangle : this->triangles)
    {
      Matrix3 corners{};
      for (int at = 0; at < 3; ++at)
      {
        this->box.Add(mesh.points[triangle[at]]);
        corners[at] = Transposed(grid.steps) * As<double>(mesh.points[triangle[at]] - anchor);
      }
      const Vector normal = Cross(corners[1] - corners[0], corners[2] - corners[0]);
      const double piece = Dot(corners[0], normal) / std::copysign(6.0, -grid.Determinant());
      const Vector sum = corners[0] + corners[1] + corners[2];
      this->shape.area += Length(normal) / 2;
      this->shape.volume += piece;
      this->shape.center += sum * (piece / 4);
      for (int row = 0; row < 3; ++row)
      {
        this->covariance[row] += (sum * sum[row] + corners[0] * corners[0][row] +
                                   corners[1] * corners[1][row] + corners[2] * corners[2][row]) *
          (piece / 20);
      }
    }
    const Vector middle = this->shape.center * (1 / this->shape.volume);
    for (int row = 0; row < 3; ++row)
    {
      this->covariance[row] =
        this->covariance[row] * (1 / this->shape.volume) - middle * middle[row];
    }
    this->shape.center = grid.PositionOf(As<double>(anchor)) + middle;
    this->shape.SetAxes(this->covariance);
  }

  /// By the solid angle that it fills from there.
  bool Holds(const Mesh& mesh, Point place) const
  {
    if (!this->box.Meets({ place, place }))
    {
      return false;
    }
    double angle = 0;
    for (const Triangle& triangle : this->triangles)
    {
      const auto way = [&](int at) { return As<double>(mesh.points[triangle[at]] - place); };
      angle += SolidAngle(way(0), way(1), way(2));
    }
    return std::abs(angle) > 2 * std::numbers::pi;
  }

  std::vector<Triangle> triangles;
  BasicBox<float> box;
  Matrix3 covariance{};
  BodyShape shape;
};

/// `outside` has the points of the outer surface but for its caps, in world units from the first
/// voxel.
std::vector<double> DepthsOf(std::span<const Skin> pores, std::vector<Point> outside,
  const Mesh& mesh, const Mat3<float>& toWorld, const Monitor& monitor)
{
  std::vector<double> depths(pores.size(), std::nan(""));
  if (outside.empty() || pores.empty())
  {
    return depths;
  }
  const NearestPoints tree(std::move(outside), 32);
  const auto measure = [&](std::size_t at)
  {
    float least = BasicBox<float>::Far;
    Point last{};
    float lastGap = 0;
    for (const Triangle& triangle : pores[at].triangles)
    {
      for (const VertexId corner : triangle)
      {
        const Point point = toWorld * mesh.points[corner];
        if (lastGap - Length(point - last) < least && point != last)
        {
          lastGap = std::sqrt(tree.To(point).squaredDistance);
          last = point;
          least = std::min(least, lastGap);
        }
      }
    }
    depths[at] = least;
  };
  ForEachJob(pores.size(), measure, monitor);
  return depths;
}

}

Pores PoresOf(const Mesh& surface, const VoxelGrid& grid, const Monitor& monitor)
{
  std::vector<VertexId> shellOf = metrology::ShellsOf(surface);
  std::vector<Skin> skins(shellOf.empty() ? 0 : std::ranges::max(shellOf) + 1);
  for (const Triangle& triangle : surface.triangles)
  {
    skins[shellOf[triangle[0]]].triangles.push_back(triangle);
  }
  std::erase_if(skins, [](const Skin& skin) { return skin.triangles.empty(); });
  ForEach(skins.size(), [&](std::size_t at) { skins[at].Measure(surface, grid); });
  std::ranges::stable_sort(
    skins, std::greater(), [](const Skin& skin) { return skin.shape.volume; });
  const std::span voids(skins.begin(),
    std::ranges::find_if(skins, [](const Skin& skin) { return !(skin.shape.volume > 0); }));

  const Mat3<float> toWorld = As<float>(Transposed(grid.steps));
  Pores pores;
  double whole = 0;
  constexpr VertexId Unused = ~VertexId{ 0 };
  std::vector<VertexId> newIds = std::move(shellOf);
  std::ranges::fill(newIds, Unused);
  const auto keep = [&](VertexId corner, Mesh& mesh)
  {
    if (newIds[corner] == Unused)
    {
      newIds[corner] = static_cast<VertexId>(mesh.points.size());
      mesh.points.push_back(surface.points[corner]);
    }
    return newIds[corner];
  };
  for (Skin& body : std::span(skins).subspan(voids.size()))
  {
    // Loose powder, or a core that was left, takes from its pore.
    const auto home = std::ranges::find_if(voids,
      [&](const Skin& pore)
      {
        return pore.shape.volume > -body.shape.volume &&
          pore.Holds(surface, surface.points[body.triangles[0][0]]);
      });
    if (home != voids.end())
    {
      home->shape.volume += body.shape.volume;
      continue;
    }
    whole -= body.shape.volume;
    for (const auto& [a, b, c] : std::exchange(body.triangles, {}))
    {
      pores.outside.triangles.push_back(
        { keep(a, pores.outside), keep(b, pores.outside), keep(c, pores.outside) });
    }
  }
  std::vector<Point> outside;
  for (const Point& point : voids.empty() ? std::span<Point>() : pores.outside.points)
  {
    outside.insert(outside.end(), metrology::IsOnCap(point, grid.size) ? 0 : 1, toWorld * point);
  }
  std::ranges::stable_sort(
    voids, std::greater(), [](const Skin& skin) { return skin.shape.volume; });

  pores.depths = DepthsOf(voids, std::move(outside), surface, toWorld, monitor);
  Mesh& mesh = pores.surfaces.mesh;
  for (std::uint32_t at = 0; at < voids.size(); ++at)
  {
    pores.shapes.emplace_back(voids[at].shape).label = at + 1;
    pores.porosity += voids[at].shape.volume / whole;
    for (const auto& [a, b, c] : voids[at].triangles)
    {
      mesh.triangles.push_back({ keep(a, mesh), keep(c, mesh), keep(b, mesh) });
    }
    pores.surfaces.bodies.resize(mesh.triangles.size(), at);
  }
  return pores;
}

}
