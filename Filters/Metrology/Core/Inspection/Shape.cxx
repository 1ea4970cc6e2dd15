#include "Metrology/Core/Inspection/Shape.h"

#include "Common/Core/Math/LeastSquares.h"
#include "Metrology/Core/Inspection/TurnedShapes.h"

namespace tomotract::inspection
{
namespace
{

/// A sphere, or a cylinder along `axis`, by linear least squares on the squared radius.
Shape GuessRound(Kind kind, const Vector& axis, std::span<const Vector> points)
{
  Shape shape{ kind, MeanOf(points), axis };
  const double size = shape.RmsOf(points);
  LeastSquares<6> system;
  for (const Vector& point : points)
  {
    const Vector way = shape.Radial(point) * (1 / size);
    system.Add({ way[0], way[1], way[2], 1 }, Squared(way));
  }
  const LeastSquares<6>::Row solution = system.SolveDamped(1e-12);
  const Vector shift = Vector{ solution[0], solution[1], solution[2] } * 0.5;
  shape.center += shift * size;
  shape.radius = std::sqrt(solution[3] + Squared(shift)) * size;
  return shape;
}

/// The normals give the axis, unless the piece is so narrow that its own length says more.
Shape GuessCylinder(const Evidence& evidence)
{
  const Matrix3 ofNormals = Spread(evidence.normals, {}).axes;
  const Matrix3 ofPoints = Spread(evidence.points, MeanOf(evidence.points)).axes;
  Shape best{ Kind::Cylinder, {}, {}, NotANumber };
  double least = Infinite;
  for (const Vector& axis : { ofNormals[2], ofNormals[1], ofPoints[0] })
  {
    const Shape guess = GuessRound(Kind::Cylinder, axis, evidence.points);
    if (const double rms = guess.RmsOf(evidence.points); rms < least)
    {
      least = rms;
      best = guess;
    }
  }
  return best;
}

/// The normals of one ring of facets all meet in a point, and so leave the axis open. But those of
/// a cone have one slope along it.
Shape GuessTurned(Kind kind, const Evidence& evidence)
{
  std::vector<Vector> normals(evidence.normals.size());
  std::ranges::transform(evidence.normals, normals.begin(), Unit<double>);
  const Vector axis = Spread(normals, MeanOf(normals)).axes[2];
  return std::ranges::min(
    std::array{ GuessByNormals(kind, evidence),
      GuessAbout(kind, CenterAlong(axis, evidence.points, 3), axis, evidence.points) },
    {}, [&](const Shape& shape) { return std::min(Infinite, shape.RmsOf(evidence.points)); });
}

/// For a cylinder, `frame` has the axis last, and `length` makes a tilt comparable to a shift.
LeastSquares<6>::Row StepOf(
  const Shape& shape, const Matrix3& frame, double length, std::span<const Vector> points)
{
  LeastSquares<6> system;
  for (const Vector& point : points)
  {
    const Vector radial = shape.Radial(point);
    const Vector way = frame * Unit(radial);
    const double along = Dot(point - shape.center, shape.direction) / length;
    system.Add(
      { way[0], way[1], way[2], 1, along * way[0], along * way[1] }, Length(radial) - shape.radius);
  }
  return system.SolveDamped();
}

}

const char* NameOf(Kind kind)
{
  constexpr const char* Names[] = { "Plane", "Cylinder", "Sphere", "Cone", "Torus" };
  return Names[static_cast<int>(kind)];
}

double Shape::RmsOf(std::span<const Vector> points) const
{
  double sum = 0;
  for (const Vector& point : points)
  {
    const double gap = this->Gap(point);
    sum += gap * gap;
  }
  return std::sqrt(sum / static_cast<double>(points.size()));
}

Shape Refit(Shape shape, std::span<const Vector> points, int steps)
{
  if (shape.kind > Kind::Sphere)
  {
    return Descend(shape, points, 2 * steps);
  }
  const Vector mean = MeanOf(points);
  if (shape.kind == Kind::Plane)
  {
    const Vector normal = Spread(points, mean).axes[2];
    return { Kind::Plane, mean, normal * (Dot(normal, shape.direction) < 0 ? -1 : 1) };
  }
  const double length = BoundsOf(points).Diagonal();
  double rms = shape.RmsOf(points);
  for (bool isBetter = true; isBetter && steps > 0; --steps)
  {
    shape.center += shape.direction * Dot(mean - shape.center, shape.direction);
    const Matrix3 frame =
      FrameAbout(shape.kind == Kind::Sphere ? Vector{ 0, 0, 1 } : shape.direction);
    const LeastSquares<6>::Row step = StepOf(shape, frame, length, points);
    isBetter = false;
    for (const double share : { 1.0, 0.4, 0.1 })
    {
      Shape next = shape;
      next.center += Transposed(frame) * Vector{ step[0], step[1], step[2] } * share;
      next.radius += step[3] * share;
      next.direction =
        Unit(shape.direction + (frame[0] * step[4] + frame[1] * step[5]) * (share / length));
      if (const double nextRms = next.RmsOf(points); nextRms < rms)
      {
        isBetter = nextRms < (1 - 1e-9) * rms;
        rms = nextRms;
        shape = next;
        break;
      }
    }
  }
  return shape;
}

std::optional<Shape> FitShape(Kind kind, const Evidence& evidence)
{
  constexpr int Steps = 5;
  constexpr double LargestRadius = 1e3;
  if (evidence.points.size() < (kind == Kind::Plane ? 3 : kind > Kind::Sphere ? 10 : 6))
  {
    return std::nullopt;
  }
  if (kind == Kind::Plane)
  {
    return Refit({ kind, {}, MeanOf(evidence.normals) }, evidence.points, Steps);
  }
  Shape shape = kind == Kind::Sphere ? GuessRound(kind, {}, evidence.points)
    : kind == Kind::Cylinder         ? GuessCylinder(evidence)
                                     : GuessTurned(kind, evidence);
  if (!(shape.radius < LargestRadius))
  {
    return std::nullopt;
  }
  shape = Refit(shape, evidence.points, Steps);
  double outward = 0;
  for (std::size_t at = 0; at < evidence.centers.size(); ++at)
  {
    outward += Dot(evidence.normals[at], shape.NormalAt(evidence.centers[at]));
  }
  shape.isHole = outward < 0;
  return shape;
}

}
