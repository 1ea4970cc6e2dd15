#include "Metrology/Core/Inspection/WholeFit.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/Text.h"
#include "Common/Core/Math/LeastSquares.h"
#include "Common/Core/Math/Sampling.h"
#include "Common/Core/Parallel.h"
#include "Metrology/Core/Inspection/ShapeSteps.h"
#include "Metrology/Core/Inspection/TurnedShapes.h"

#include <Eigen/Dense>

#include <numbers>

namespace tomotract::inspection
{
namespace
{

/// In the order of the kinds.
constexpr int Freedoms[] = { 3, 5, 4, 6, 7 };

Shape GuessSphere(std::span<const Vector> points)
{
  LeastSquares<4> system;
  for (const Vector& point : points)
  {
    system.Add({ 2 * point[0], 2 * point[1], 2 * point[2], 1 }, Squared(point));
  }
  const auto [x, y, z, rest] = system.SolveDamped(1e-13);
  Shape shape{ Kind::Sphere, { x, y, z } };
  shape.radius = shape.RmsOf(points);
  return shape;
}

/// A few points may fit badly about all axes but one, so many are tried.
Shape SearchAxes(Kind kind, const Surface& surface, std::span<const Vector> points)
{
  constexpr int Directions = 120;
  constexpr int Rounds = 60;
  const Matrix3 own = Spread(points, MeanOf(points)).axes;
  std::vector<Vector> axes(own.begin(), own.end());
  for (int index = 0; index < Directions; ++index)
  {
    const double up = (index + 0.5) / Directions;
    const double turn = 2 * std::numbers::pi * std::numbers::phi * index;
    axes.push_back(
      (own[0] * std::cos(turn) + own[1] * std::sin(turn)) * std::sqrt(1 - up * up) + own[2] * up);
  }
  std::vector<Shape> tries;
  if (surface.Count() > 0)
  {
    Evidence evidence{ { points.begin(), points.end() }, {}, {} };
    for (Index triangle = 0; triangle < surface.Count(); ++triangle)
    {
      evidence.centers.push_back(surface.CenterOf(triangle));
      evidence.normals.push_back(surface.AreaNormal(triangle));
    }
    tries.push_back(GuessByNormals(kind, evidence));
  }
  for (const Vector& axis : axes)
  {
    const Vector center = CenterAlong(axis, points, kind == Kind::Cylinder ? 1 : 3);
    tries.push_back(GuessAbout(kind, center, axis, points));
  }
  ForEachJob(
    tries.size(), [&](std::size_t at) { tries[at] = Descend(tries[at], points, Rounds); }, {});
  return std::ranges::min(
    tries, {}, [&](const Shape& shape) { return std::min(Infinite, shape.RmsOf(points)); });
}

bool IsDetermined(const Shape& shape, std::span<const Vector> points)
{
  constexpr double LargestSize = 1e5;
  const ShapeStep strengths =
    Eigen::SelfAdjointEigenSolver<StepSystem>(Linearized(shape, points).system).eigenvalues();
  return std::abs(shape.radius) < LargestSize &&
    strengths[StepSize - Freedoms[static_cast<int>(shape.kind)]] > 1e-14 * strengths[StepSize - 1];
}

}

Shape FacingAs(const Surface& surface, Shape shape)
{
  double outward = 0;
  for (Index triangle = 0; triangle < surface.Count(); ++triangle)
  {
    outward += Dot(surface.AreaNormal(triangle), shape.GradientAt(surface.CenterOf(triangle)));
  }
  if (outward < 0 && shape.kind == Kind::Plane)
  {
    shape.direction = -shape.direction;
  }
  shape.isHole = outward < 0 && shape.kind != Kind::Plane;
  return shape;
}

Shape SimplestFit(const Surface& surface)
{
  Shape best = FitToAllPoints(Kind::Plane, surface);
  for (const Kind kind : std::span(KindsBySimplicity).subspan(1))
  {
    try
    {
      const Shape shape = FitToAllPoints(kind, surface);
      best = shape.RmsOf(surface.points) + 1e-7 < best.RmsOf(surface.points) / 2 ? shape : best;
    }
    catch (const Error&)
    {
      // The points are on a simpler one.
      continue;
    }
  }
  return best;
}

std::optional<Shape> ShapeOfFacets(const Surface& surface, double tolerance)
{
  constexpr std::size_t MostTriangles = 500;
  Evidence evidence;
  const std::size_t count = std::min<std::size_t>(surface.Count(), MostTriangles);
  for (std::size_t at = 0; at < count; ++at)
  {
    const auto triangle = static_cast<Index>(SampledIndex(at, count, surface.Count()));
    std::ranges::copy(surface.CornersOf(triangle), std::back_inserter(evidence.points));
    evidence.centers.push_back(surface.CenterOf(triangle));
    evidence.normals.push_back(surface.AreaNormal(triangle));
  }
  // Any two circles about one axis lie on a sphere too.
  for (const Kind kind : { Kind::Plane, Kind::Cylinder, Kind::Cone, Kind::Sphere, Kind::Torus })
  {
    const std::optional<Shape> guess = FitShape(kind, evidence);
    const Shape shape = guess ? Refit(*guess, evidence.points, 30) : Shape();
    if (guess &&
      std::ranges::all_of(surface.points,
        [&](const Vector& point) { return std::abs(shape.Gap(point)) <= tolerance; }))
    {
      return FacingAs(surface, shape);
    }
  }
  return std::nullopt;
}

Shape FitToAllPoints(Kind kind, const Surface& surface)
{
  const std::vector<Vector>& points = surface.points;
  const std::string name = Lowered(NameOf(kind));
  if (const int least = Freedoms[static_cast<int>(kind)]; std::ssize(points) < least)
  {
    throw Error("A " + name + " needs " + std::to_string(least) + " points, and the input has " +
      std::to_string(points.size()) + ".");
  }
  constexpr std::size_t MostToSearch = 400;
  std::vector<Vector> some(std::min(points.size(), MostToSearch));
  for (std::size_t at = 0; at < some.size(); ++at)
  {
    some[at] = points[SampledIndex(at, some.size(), points.size())];
  }
  const Shape guess = kind == Kind::Plane ? Refit({ kind }, points, 1)
    : kind == Kind::Sphere                ? GuessSphere(some)
                                          : SearchAxes(kind, surface, some);
  constexpr int Rounds = 200;
  const Shape shape = Descend(guess, points, Rounds);
  if (!IsDetermined(shape, points))
  {
    throw Error("The points do not determine a " + name +
      ": many fit them equally well. They may "
      "lie on a line, a circle or a simpler shape.");
  }
  return FacingAs(surface, shape);
}

}
