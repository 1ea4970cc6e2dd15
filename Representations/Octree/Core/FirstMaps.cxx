#include "Representations/Octree/Core/FirstMaps.h"

#include <numeric>

namespace tomotract::octree
{
namespace
{

/// A quantity, and up to three numbers that it maps to.
using Point = std::array<double, 4>;

/// The piecewise linear function through `points`, from one end of `range` to the other.
std::vector<Point> Within(const std::vector<Point>& points, const std::array<double, 2>& range)
{
  const auto at = [&](double place)
  {
    const auto after = std::find_if(
      points.begin(), points.end(), [&](const Point& point) { return point[0] > place; });
    Point point = after == points.end() ? points.back() : *after;
    if (after != points.begin() && after != points.end())
    {
      const Point& before = after[-1];
      for (std::size_t index = 1; index < point.size(); ++index)
      {
        point[index] =
          std::lerp(before[index], point[index], (place - before[0]) / (point[0] - before[0]));
      }
    }
    point[0] = place;
    return point;
  };
  std::vector<Point> inside{ at(range[0]) };
  for (const Point& point : points)
  {
    if (point[0] > inside.back()[0] && point[0] < range[1])
    {
      inside.push_back(point);
    }
  }
  inside.push_back(at(range[1]));
  return inside;
}

/// Gradient magnitudes in the roles of values: the inside of a material is their air.
ScanValues GradientsOf(const ScanValues& values)
{
  const double sharpest = (values.material - values.air) / (2 * values.spacing);
  return { 0, sharpest, 0.05 * sharpest, 0.25 * sharpest, 0.6 * sharpest, values.spacing };
}

std::vector<Point> OpacitiesFor(const MapPurpose& purpose, const ScanValues& values)
{
  const double clear = std::midpoint(values.air, values.threshold);
  if (purpose.mode == RayMode::Composite && purpose.usesGradient)
  {
    // Faint enough that inner faces show through outer ones.
    return { { clear, 0 }, { values.high, 0.45 } };
  }
  if (purpose.mode == RayMode::Composite)
  {
    return { { std::lerp(values.air, values.threshold, 0.8), 0 },
      { std::lerp(values.threshold, values.material, 0.4), 1 } };
  }
  if (purpose.mode == RayMode::Maximum)
  {
    return { { clear, 0 }, { values.threshold, 1 } };
  }
  return { { values.low, 1 } };
}

std::vector<Point> ColorsFor(
  const MapPurpose& purpose, const ScanValues& values, const std::array<double, 2>& range)
{
  if (purpose.mode == RayMode::Isosurface)
  {
    return { { range[0], 0.87, 0.82, 0.72 } };
  }
  if (purpose.mode != RayMode::Composite)
  {
    return { { range[0], 0, 0, 0 }, { range[1], 1, 1, 1 } };
  }
  if (std::isfinite(purpose.window.low))
  {
    return { { range[0], 0.35, 0.2, 0.12 }, { std::midpoint(range[0], range[1]), 0.85, 0.7, 0.5 },
      { range[1], 1, 1, 1 } };
  }
  return { { values.air, 0.35, 0.2, 0.12 }, { values.threshold, 0.85, 0.72, 0.55 },
    { values.material, 0.93, 0.89, 0.8 }, { std::max(values.high, values.material), 1, 1, 1 } };
}

}

FirstMaps::FirstMaps(const ScanValues& scan, const MapPurpose& purpose)
{
  ScanValues values = scan;
  if (!(values.material > values.air))
  {
    // Without contrast it is all material, unless it is all zeros.
    values.material = values.high = values.high == 0 ? 1 : values.high;
    values.low = values.air = values.high - std::abs(values.high);
    values.threshold = std::midpoint(values.air, values.material);
  }
  const double spread = values.high - values.low;
  values = purpose.usesGradient ? GradientsOf(values) : values;
  this->isoValue = values.threshold;
  this->wholeRange = { values.low, purpose.usesGradient ? spread / values.spacing : values.high };

  this->range = { values.low, values.high };
  if (purpose.mode == RayMode::XRay)
  {
    // Air must absorb nothing, noise and all.
    this->range[0] = std::midpoint(values.air, values.threshold);
  }
  else if (purpose.mode == RayMode::Mean)
  {
    // Rays cross much air.
    this->range = { purpose.usesGradient ? 0 : values.air,
      purpose.usesGradient ? values.threshold / 2 : values.material };
  }
  const std::array<double, 2> window{ std::max(purpose.window.low, this->wholeRange[0]),
    std::min(purpose.window.high, this->wholeRange[1]) };
  if (std::isfinite(purpose.window.low) && window[0] < window[1])
  {
    this->range = window;
  }

  for (const Point& point : Within(ColorsFor(purpose, values, this->range), this->range))
  {
    this->colors.insert(this->colors.end(), point.begin(), point.end());
  }
  for (const Point& point : Within(OpacitiesFor(purpose, values), this->range))
  {
    this->opacities.insert(this->opacities.end(), { point[0], point[1], 0.5, 0 });
  }
}

}
