#include "Metrology/Core/Inspection/Surface.h"

#include <random>

namespace tomotract::inspection
{

Frame::Frame(const PreciseBox& bounds)
  : origin(bounds.Middle())
  , unit(bounds.Diagonal() > 0 ? std::ldexp(1.0, std::ilogb(bounds.Diagonal())) : 1)
{
}

void Surface::MoveInto(const Frame& frame)
{
  for (Vector& point : this->points)
  {
    point = frame.ToLocal(point);
  }
}

PreciseBox Surface::Extent() const
{
  PreciseBox bounds = this->triangles.empty() ? BoundsOf(this->points) : PreciseBox();
  for (const Triangle& triangle : this->triangles)
  {
    for (const Index corner : triangle)
    {
      bounds.Add(this->points[corner]);
    }
  }
  return bounds;
}

std::vector<Vector> Surface::PointNormals() const
{
  std::vector<Vector> normals(this->points.size());
  for (Index triangle = 0; triangle < this->Count(); ++triangle)
  {
    const Vector normal = this->AreaNormal(triangle);
    for (const Index corner : this->triangles[triangle])
    {
      normals[corner] += normal;
    }
  }
  std::ranges::transform(normals, normals.begin(), Unit<double>);
  return normals;
}

double Surface::Area() const
{
  double area = 0;
  for (Index triangle = 0; triangle < this->Count(); ++triangle)
  {
    area += this->AreaOf(triangle);
  }
  return area;
}

std::vector<Sample> SamplesOf(const Surface& surface, std::size_t count)
{
  // The standard fixes this engine's numbers, but not what its distributions make of them.
  std::mt19937_64 engine(1);
  const auto random = [&] { return static_cast<double>(engine() >> 11) * 0x1p-53; };
  const double area = surface.Area();
  std::vector<Sample> samples(area > 0 ? count : std::min(count, surface.points.size()));
  Index next = 0;
  double passed = 0;
  for (std::size_t index = 0; index < samples.size(); ++index)
  {
    if (!(area > 0))
    {
      samples[index].point = surface.points[index * surface.points.size() / samples.size()];
      continue;
    }
    const double wanted = area * (static_cast<double>(index) + 0.5) / static_cast<double>(count);
    while (passed < wanted && next < surface.Count())
    {
      passed += surface.AreaOf(next++);
    }
    const auto [a, b, c] = surface.CornersOf(next - 1);
    const double away = std::sqrt(random());
    samples[index] = { a + (b - a + (c - b) * random()) * away, next - 1 };
  }
  for (std::size_t left = samples.size(); left > 1; --left)
  {
    std::swap(samples[left - 1], samples[engine() % left]);
  }
  return samples;
}

}
