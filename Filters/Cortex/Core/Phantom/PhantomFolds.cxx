#include "Cortex/Core/Phantom/PhantomFolds.h"

#include "Cortex/Core/MeshGraph.h"
#include "Cortex/Core/Phantom/PhantomAnatomy.h"

#include <algorithm>
#include <random>

namespace tomotract::cortex::phantom
{
namespace
{

constexpr float MinorDepthMm = 10;

/// A Gaussian blur of the same width in millimeters everywhere, though the triangles differ.
class Blur
{
public:
  explicit Blur(const Mesh& mesh)
    : graph(mesh)
  {
    for (const float area : AreasAtPoints(mesh))
    {
      // A whole step to the mean adds a variance of half an edge's square, or 0.58 of the area.
      this->rates.push_back(std::min(VariancePerStep / (0.58F * area), 1.F));
    }
  }

  template <typename Value>
  std::vector<Value> operator()(std::vector<Value> values, float sigmaMm) const
  {
    std::vector<Value> next(values.size());
    for (long step = std::lround(sigmaMm * sigmaMm / VariancePerStep); step > 0; --step)
    {
      for (std::size_t point = 0; point < values.size(); ++point)
      {
        next[point] = values[point] +
          this->rates[point] * (this->graph.MeanAround(values, point) - values[point]);
      }
      values.swap(next);
    }
    return values;
  }

private:
  static constexpr float VariancePerStep = 1.5F;

  MeshGraph graph;
  std::vector<float> rates;
};

/// Blurred, with a mean square of 1. The standard's distributions differ between libraries.
std::vector<float> Noise(std::size_t count, const Blur& blur, float sigmaMm, std::mt19937& random)
{
  std::vector<float> noise(count);
  std::ranges::generate(noise, [&] { return static_cast<float>(random()) * 0x1p-31F - 1; });
  noise = blur(std::move(noise), sigmaMm);
  float squares = 0;
  for (const float value : noise)
  {
    squares += value * value;
  }
  for (float& value : noise)
  {
    value *= std::sqrt(static_cast<float>(count) / squares);
  }
  return noise;
}

float Bell(float distance, float width)
{
  return std::exp(-distance * distance / (width * width));
}

/// The distance to the nearest major sulcus, and its depth.
std::pair<float, float> NearestSulcus(const std::vector<MajorSulcus>& sulci, const Point& place)
{
  float least = INFINITY;
  float depth = 0;
  for (const MajorSulcus& sulcus : sulci)
  {
    for (std::size_t index = 0; index < sulcus.course.size(); index += 2)
    {
      const Point offset = sulcus.course[index] - place;
      if (Dot(offset, offset) < least)
      {
        least = Dot(offset, offset);
        depth = sulcus.depthMm;
      }
    }
  }
  return { std::sqrt(least), depth };
}

}

Folds GrowFolds(const Mesh& outline, std::uint32_t seed)
{
  const std::size_t count = outline.points.size();
  const Blur blur(outline);
  std::mt19937 random(seed);
  const std::array wander{ Noise(count, blur, 5, random), Noise(count, blur, 5, random),
    Noise(count, blur, 5, random) };
  const std::vector<float> unrest = Noise(count, blur, 2.5F, random);

  // In the pattern, 1 is a gyrus and -1 is a sulcus.
  const std::vector<MajorSulcus> sulci = MajorSulci();
  std::vector<float> bias(count);
  std::vector<float> deepest(count);
  for (std::size_t point = 0; point < count; ++point)
  {
    const Point& place = outline.points[point];
    const auto [distance, depth] = NearestSulcus(
      sulci, place + 1.3F * Point{ wander[0][point], wander[1][point], wander[2][point] });
    bias[point] = 0.3F + 0.4F * unrest[point] - 3 * Bell(distance, 3) +
      Bell(distance - 7.5F, 2.5F) + 4 * MedialWallShare(place);
    deepest[point] = std::lerp(MinorDepthMm + wander[0][point], depth, Bell(distance, 7));
  }
  std::vector<float> pattern = bias;
  for (int round = 0; round < 8; ++round)
  {
    const std::vector<float> near = blur(pattern, 2.4F);
    const std::vector<float> far = blur(near, 4);
    for (std::size_t point = 0; point < count; ++point)
    {
      pattern[point] = std::tanh(5 * (near[point] - far[point]) + bias[point]);
    }
  }
  pattern = blur(std::move(pattern), 1.7F);
  deepest = blur(std::move(deepest), 3);

  // Where the outline turns sharply, its normals cross at a small depth. There the blurred normals
  // are short, and sulci stay shallow.
  Folds folds{ {}, blur(VertexNormals(outline), 7) };
  for (std::size_t point = 0; point < count; ++point)
  {
    const float flatness = std::pow(Length(folds.inward[point]), 4.F);
    const float share = (1 - pattern[point]) / 2;
    folds.depthsMm.push_back(flatness * deepest[point] * share * (0.5F + 0.7F * share));
    folds.inward[point] = -1.F * Unit(folds.inward[point]);
  }
  return folds;
}

}
