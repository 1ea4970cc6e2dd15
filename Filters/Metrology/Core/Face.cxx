#include "Metrology/Core/Face.h"

#include "Metrology/Core/SmallSystem.h"

namespace tomotract::metrology
{
namespace
{

/// From the anchor, for the first try and for those with fewer vertices.
constexpr float Reaches[] = { 12, 8.5F, 6.5F };
constexpr std::size_t LeastVertices = 10;
/// Of the angle to the normal nearest the anchor, within which a face is a height over a plane.
constexpr float LeastCosine = 0.8F;
/// Normals settle the slope across a face that is only a strip.
constexpr double NormalWeight = 0.05;

}

float Face::Adapt(const BlurredSurface& surface, std::span<const VertexId> vertices, float noise)
{
  const std::vector<Vec>& points = surface.mesh.points;
  const auto count = static_cast<float>(vertices.size());
  Vec offset;
  Vec normal;
  for (const VertexId vertex : vertices)
  {
    offset += points[vertex] - points[vertices.front()];
    normal += surface.normals[vertex];
  }
  this->origin = points[vertices.front()] + offset * (1 / count);
  normal = Normalized(normal);
  this->axes = { TangentsOf(normal)[0], TangentsOf(normal)[1], normal };

  // The heights and their squares each get a solution, since the last term is not known yet.
  SmallSystem<6> heights;
  SmallSystem<6>::Row ofSquares{};
  for (const VertexId vertex : vertices)
  {
    const Vec from = points[vertex] - this->origin;
    const double u = Dot(from, this->axes[0]);
    const double v = Dot(from, this->axes[1]);
    const double h = Dot(from, normal);
    const SmallSystem<6>::Row row{ 1, u, v, u * u, u * v, v * v };
    heights.Add(row, h);
    for (std::size_t term = 0; term < row.size(); ++term)
    {
      ofSquares[term] += row[term] * h * h;
    }
    const Vec own = surface.normals[vertex];
    heights.Add(
      { 0, 1, 0, 2 * u, v, 0 }, -Dot(own, this->axes[0]) / Dot(own, normal), NormalWeight);
    heights.Add(
      { 0, 0, 1, 0, u, 2 * v }, -Dot(own, this->axes[1]) / Dot(own, normal), NormalWeight);
  }
  for (std::size_t term = 3; term < 6; ++term)
  {
    heights.Prefer(term, 0, 1);
  }
  const auto missOf = [&](const SmallSystem<6>::Row& solution, double last)
  {
    std::ranges::copy(solution, this->terms.begin());
    this->terms.back() = static_cast<float>(last);
    float squares = 0;
    for (const VertexId vertex : vertices)
    {
      squares += std::pow(this->BlurredFoot(points[vertex]).distance, 2.0F);
    }
    return std::sqrt(squares / count);
  };

  const SmallSystem<6>::Row plane = heights.Solve(3);
  const float planeMiss = missOf(plane, 0);
  if (planeMiss < 1.3F * noise + 0.002F)
  {
    return planeMiss;
  }
  // A circle has as much of h² as of u².
  SmallSystem<6>::Row quadric = heights.Solve();
  double last = 0;
  for (int round = 0; round < 3; ++round)
  {
    const double mean = (quadric[3] + quadric[5]) / 2;
    last = mean + std::copysign(std::hypot(quadric[3] - mean, quadric[4] / 2), mean);
    SmallSystem<6> bent = heights;
    for (std::size_t term = 0; term < quadric.size(); ++term)
    {
      bent.right[term] -= last * ofSquares[term];
    }
    quadric = bent.Solve();
  }
  const float quadricMiss = missOf(quadric, last);
  return planeMiss < 1.4F * quadricMiss ? missOf(plane, 0) : quadricMiss;
}

std::optional<Face> Face::Fit(
  const BlurredSurface& surface, std::vector<VertexId> vertices, Vec anchor, float noise)
{
  if (vertices.size() < LeastVertices)
  {
    return std::nullopt;
  }
  const auto distanceOf = [&](VertexId vertex)
  { return Length(surface.mesh.points[vertex] - anchor); };
  std::ranges::partial_sort(vertices, vertices.begin() + LeastVertices, {}, distanceOf);
  Vec nearNormal;
  for (std::size_t index = 0; index < LeastVertices; ++index)
  {
    nearNormal += surface.normals[vertices[index]];
  }
  nearNormal = Normalized(nearNormal);

  for (const float reach : Reaches)
  {
    std::erase_if(vertices,
      [&](VertexId vertex) {
        return distanceOf(vertex) > reach || Dot(surface.normals[vertex], nearNormal) < LeastCosine;
      });
    if (vertices.size() < LeastVertices)
    {
      break;
    }
    Face face;
    if (face.Adapt(surface, vertices, noise) < 2 * noise + 0.01F)
    {
      return face;
    }
  }
  return std::nullopt;
}

Face::Foot Face::BlurredFoot(Vec point) const
{
  const auto [one, ofU, ofV, ofUU, ofUV, ofVV, ofHH] = this->terms;
  const Vec from = point - this->origin;
  const float u = Dot(from, this->axes[0]);
  const float v = Dot(from, this->axes[1]);
  const float h = Dot(from, this->axes[2]);
  const float value =
    h - one - u * (ofU + ofUU * u + ofUV * v) - v * (ofV + ofVV * v) - ofHH * h * h;
  const Vec gradient{ -ofU - 2 * ofUU * u - ofUV * v, -ofV - ofUV * u - 2 * ofVV * v,
    1 - 2 * ofHH * h };
  const float slope = std::max(Length(gradient), 1e-6F);
  // Along the gradient of a circle, the value is a parabola.
  const float root = std::sqrt(std::max(slope * slope + 4 * ofHH * value, 0.0F));
  return { 2 * value / (slope + root),
    (this->axes[0] * gradient.x + this->axes[1] * gradient.y + this->axes[2] * gradient.z) *
      (1 / slope) };
}

Face::Foot Face::TrueFoot(Vec point) const
{
  Foot foot = this->BlurredFoot(point);
  foot.distance += this->terms[3] + this->terms[5];
  return foot;
}

}
