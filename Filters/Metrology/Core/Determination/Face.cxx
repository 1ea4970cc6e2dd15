#include "Metrology/Core/Determination/Face.h"

#include "Common/Core/Math/LeastSquares.h"

#include <algorithm>

namespace tomotract::metrology
{
namespace
{

/// Beyond the sample nearest the anchor, for the first try and for those with fewer vertices.
constexpr float Reaches[] = { 10, 5.5F, 3.5F };
constexpr std::size_t LeastSamples = 10;
/// Of the angle to the normal nearest the anchor, within which a face is a height over a plane.
constexpr float LeastCosine = 0.8F;
/// Normals settle the slope across a face that is only a strip.
constexpr double NormalWeight = 0.05;

}

float Face::Adapt(std::span<const Sample> samples, float noise)
{
  const auto count = static_cast<float>(samples.size());
  Point offset{};
  Point normal{};
  for (const Sample& sample : samples)
  {
    offset += sample.point - samples.front().point;
    normal += sample.normal;
  }
  this->origin = samples.front().point + offset * (1 / count);
  normal = Unit(normal);
  this->axes = { TangentsOf(normal)[0], TangentsOf(normal)[1], normal };

  // The heights and their squares each get a solution, since the last term is not known yet.
  LeastSquares<6> heights;
  LeastSquares<6>::Row ofSquares{};
  for (const Sample& sample : samples)
  {
    const Point from = sample.point - this->origin;
    const double u = Dot(from, this->axes[0]);
    const double v = Dot(from, this->axes[1]);
    const double h = Dot(from, normal);
    const LeastSquares<6>::Row row{ 1, u, v, u * u, u * v, v * v };
    heights.Add(row, h);
    for (std::size_t term = 0; term < row.size(); ++term)
    {
      ofSquares[term] += row[term] * h * h;
    }
    const Point own = sample.normal;
    heights.Add(
      { 0, 1, 0, 2 * u, v, 0 }, -Dot(own, this->axes[0]) / Dot(own, normal), NormalWeight);
    heights.Add(
      { 0, 0, 1, 0, u, 2 * v }, -Dot(own, this->axes[1]) / Dot(own, normal), NormalWeight);
  }
  for (std::size_t term = 3; term < 6; ++term)
  {
    heights.Prefer(term, 0, 1);
  }
  const auto missOf = [&](const LeastSquares<6>::Row& solution, double last)
  {
    std::ranges::copy(solution, this->terms.begin());
    this->terms.back() = static_cast<float>(last);
    float squares = 0;
    for (const Sample& sample : samples)
    {
      squares += std::pow(this->BlurredFoot(sample.point).distance, 2.0F);
    }
    return std::sqrt(squares / count);
  };

  const LeastSquares<6>::Row plane = heights.Solve(3);
  const float planeMiss = missOf(plane, 0);
  if (planeMiss < 1.3F * noise + 0.002F)
  {
    return planeMiss;
  }
  // A circle has as much of h² as of u².
  LeastSquares<6>::Row quadric = heights.Solve();
  double last = 0;
  for (int round = 0; round < 3; ++round)
  {
    const double mean = (quadric[3] + quadric[5]) / 2;
    last = mean + std::copysign(std::hypot(quadric[3] - mean, quadric[4] / 2), mean);
    LeastSquares<6> bent = heights;
    for (std::size_t term = 0; term < quadric.size(); ++term)
    {
      bent.right[term] -= last * ofSquares[term];
    }
    quadric = bent.Solve();
  }
  const float quadricMiss = missOf(quadric, last);
  return planeMiss < 1.4F * quadricMiss ? missOf(plane, 0) : quadricMiss;
}

std::optional<Face> Face::Fit(std::vector<Sample> samples, Point anchor, float noise)
{
  if (samples.size() < LeastSamples)
  {
    return std::nullopt;
  }
  const auto distanceOf = [&](const Sample& sample) { return Length(sample.point - anchor); };
  std::ranges::partial_sort(samples, samples.begin() + LeastSamples, {}, distanceOf);
  Point nearNormal{};
  for (const Sample& sample : std::span(samples).first(LeastSamples))
  {
    nearNormal += sample.normal;
  }
  nearNormal = Unit(nearNormal);

  const float nearest = distanceOf(samples.front());
  for (const float reach : Reaches)
  {
    std::erase_if(samples,
      [&](const Sample& sample) {
        return distanceOf(sample) > nearest + reach || Dot(sample.normal, nearNormal) < LeastCosine;
      });
    if (samples.size() < LeastSamples)
    {
      break;
    }
    Face face;
    if (face.Adapt(samples, noise) < 2 * noise + 0.01F)
    {
      return face;
    }
  }
  return std::nullopt;
}

Face::Foot Face::BlurredFoot(Point point) const
{
  const auto [one, ofU, ofV, ofUU, ofUV, ofVV, ofHH] = this->terms;
  const Point from = point - this->origin;
  const float u = Dot(from, this->axes[0]);
  const float v = Dot(from, this->axes[1]);
  const float h = Dot(from, this->axes[2]);
  const float value =
    h - one - u * (ofU + ofUU * u + ofUV * v) - v * (ofV + ofVV * v) - ofHH * h * h;
  const Point gradient{ -ofU - 2 * ofUU * u - ofUV * v, -ofV - ofUV * u - 2 * ofVV * v,
    1 - 2 * ofHH * h };
  const float slope = std::max(Length(gradient), 1e-6F);
  // Along the gradient of a circle, the value is a parabola.
  const float root = std::sqrt(std::max(slope * slope + 4 * ofHH * value, 0.0F));
  return { 2 * value / (slope + root),
    (this->axes[0] * gradient[0] + this->axes[1] * gradient[1] + this->axes[2] * gradient[2]) *
      (1 / slope) };
}

Face::Foot Face::TrueFoot(Point point) const
{
  Foot foot = this->BlurredFoot(point);
  foot.distance += this->terms[3] + this->terms[5];
  return foot;
}

}
