#include "Metrology/Core/Determination/BlurredSurface.h"

#include "Common/Core/Parallel.h"
#include "Metrology/Core/Contouring.h"
#include "Metrology/Core/Unfolding.h"

namespace tomotract::metrology
{
namespace
{

/// The variance, in voxels, that one round of averaging adds along each direction.
constexpr float RoundVariance = 0.5F;
constexpr int MaxRounds = 60;

/// The symmetric map that best takes the steps to the neighbors to the changes of the normal.
Curvature CurvatureAt(const BlurredSurface& surface, VertexId vertex)
{
  const auto [first, second] = TangentsOf(surface.normals[vertex]);
  float uu = 0;
  float uv = 0;
  float vv = 0;
  std::array<float, 3> right{};
  for (const VertexId neighbor : surface.adjacency[vertex])
  {
    if (surface.isFixed[neighbor] == 0)
    {
      const Point step = surface.mesh.points[neighbor] - surface.mesh.points[vertex];
      const Point turn = surface.normals[neighbor] - surface.normals[vertex];
      const float u = Dot(step, first);
      const float v = Dot(step, second);
      uu += u * u;
      uv += u * v;
      vv += v * v;
      right[0] += u * Dot(turn, first);
      right[1] += v * Dot(turn, first) + u * Dot(turn, second);
      right[2] += v * Dot(turn, second);
    }
  }
  const float damping = 1e-3F * (uu + vv) + 1e-12F;
  uu += damping;
  vv += damping;
  const float b =
    (right[1] - uv * (right[0] / uu + right[2] / vv)) / (uu + vv - uv * uv / uu - uv * uv / vv);
  const float a = (right[0] - uv * b) / uu;
  const float c = (right[2] - uv * b) / vv;

  const float mean = (a + c) / 2;
  const float half = (a - c) / 2;
  const float spread = std::copysign(std::sqrt(half * half + b * b), mean);
  const Point direction = std::abs(spread + half) > std::abs(spread - half)
    ? first * (spread + half) + second * b
    : first * b + second * (spread - half);
  return { mean + spread, spread != 0 ? Unit(direction) : first, mean - spread };
}

}

BlurredSurface::BlurredSurface(Mesh inVoxels, Point blurInVoxels, const Index& volumeSize)
  : mesh(std::move(inVoxels))
  , adjacency(this->mesh)
  , blur(blurInVoxels)
  , isFixed(this->mesh.points.size())
{
  const Point perBlur{ 1 / this->blur[0], 1 / this->blur[1], 1 / this->blur[2] };
  for (int axis = 0; axis < 3; ++axis)
  {
    this->lastCenter[axis] = static_cast<float>(volumeSize[axis] - 1) * perBlur[axis];
  }
  ForEach(this->mesh.points.size(),
    [&](VertexId vertex)
    {
      Point& point = this->mesh.points[vertex];
      this->isFixed[vertex] = IsOnCap(point, volumeSize);
      point = Scaled(point, perBlur);
    });
}

float BlurredSurface::BorderDistance(VertexId vertex) const
{
  const Point low = this->mesh.points[vertex];
  const Point high = this->lastCenter - low;
  return std::min({ low[0], low[1], low[2], high[0], high[1], high[2] });
}

int BlurredSurface::RoundsFor(float width) const
{
  const float voxels =
    width * std::max(std::cbrt(this->blur[0] * this->blur[1] * this->blur[2]), 1.0F);
  return std::min(static_cast<int>(std::lround(voxels * voxels / RoundVariance)), MaxRounds);
}

void BlurredSurface::UpdateNormals(int smoothingRounds)
{
  this->normals = VertexNormals(this->mesh);
  std::vector<Point> smoothed(smoothingRounds > 0 ? this->normals.size() : 0);
  for (int round = 0; round < smoothingRounds; ++round)
  {
    ForEach(smoothed.size(),
      [&](VertexId vertex)
      {
        Point sum = this->normals[vertex];
        for (const VertexId neighbor : this->adjacency[vertex])
        {
          sum += this->isFixed[neighbor] == 0 ? this->normals[neighbor] : Point{};
        }
        smoothed[vertex] = Unit(sum);
      });
    std::swap(smoothed, this->normals);
  }
}

void BlurredSurface::UpdateShape(float width)
{
  this->UpdateNormals(this->RoundsFor(width));
  this->curvatures.resize(this->normals.size());
  ForEach(this->normals.size(),
    [&](VertexId vertex) { this->curvatures[vertex] = CurvatureAt(*this, vertex); });
}

void BlurredSurface::Relax(int rounds)
{
  const std::vector<Point>& points = this->mesh.points;
  for (int round = 0; round < rounds; ++round)
  {
    this->UpdateNormals(0);
    std::vector<Point> targets(points.size());
    ForEach(points.size(),
      [&](VertexId vertex)
      {
        Point pull{};
        for (const VertexId neighbor : this->adjacency[vertex])
        {
          pull += points[neighbor] - points[vertex];
        }
        pull = pull - this->normals[vertex] * Dot(pull, this->normals[vertex]);
        const auto share = 0.7F / static_cast<float>(this->adjacency[vertex].size());
        targets[vertex] = points[vertex] + pull * (this->isFixed[vertex] == 0 ? share : 0);
      });
    this->MoveTo(std::move(targets));
  }
}

void BlurredSurface::Denoise(int rounds)
{
  const std::vector<Point>& points = this->mesh.points;
  std::vector<float> distances(points.size());
  for (int round = 0; round < rounds; ++round)
  {
    this->UpdateNormals(2);
    // A chord of a circle is at right angles to the sum of the normals at its ends.
    ForEach(points.size(),
      [&](VertexId vertex)
      {
        float sum = 0;
        float count = 1;
        for (const VertexId neighbor : this->adjacency[vertex])
        {
          const float counts = this->isFixed[neighbor] == 0 ? 1 : 0;
          sum += counts *
            Dot(points[neighbor] - points[vertex], this->normals[neighbor] + this->normals[vertex]);
          count += counts;
        }
        distances[vertex] = sum / count / 2;
      });
    this->Offset(distances);
  }
}

void BlurredSurface::Offset(const std::vector<float>& distances)
{
  std::vector<Point> targets(distances.size());
  ForEach(targets.size(),
    [&](VertexId vertex)
    { targets[vertex] = this->mesh.points[vertex] + this->normals[vertex] * distances[vertex]; });
  this->MoveTo(std::move(targets));
}

void BlurredSurface::MoveTo(std::vector<Point> targets)
{
  ForEach(targets.size(),
    [&](VertexId vertex)
    {
      Point& target = targets[vertex];
      for (int axis = 0; axis < 3; ++axis)
      {
        target[axis] = std::clamp(target[axis], 0.0F, this->lastCenter[axis]);
      }
      if (this->isFixed[vertex] != 0 || std::isnan(target[0] + target[1] + target[2]))
      {
        target = this->mesh.points[vertex];
      }
    });
  MoveWithoutFolding(this->mesh, this->adjacency, std::move(targets));
}

}
