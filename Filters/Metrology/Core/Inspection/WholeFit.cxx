#include "Metrology/Core/Inspection/WholeFit.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/Text.h"
#include "Common/Core/Math/LeastSquares.h"
#include "Common/Core/Math/Sampling.h"
#include "Common/Core/Parallel.h"
#include "Metrology/Core/Inspection/ShapeSteps.h"

#include <Eigen/Dense>

#include <numbers>

namespace tomotract::inspection
{
namespace
{

using StepSystem = Eigen::Matrix<double, StepSize, StepSize>;

/// In the order of the kinds.
constexpr int Freedoms[] = { 3, 5, 4, 6, 7 };

struct Linearized
{
  Linearized(const Shape& shape, std::span<const Vector> points)
    : steps(shape)
  {
    for (const Vector& point : points)
    {
      const ShapeStep slopes = this->steps.SlopesAt(point);
      this->system += slopes * slopes.transpose();
      this->gradient += slopes * shape.Gap(point);
    }
  }

  Shape After(double damping) const
  {
    const StepSystem damped =
      this->system + StepSystem::Identity() * (damping * this->system.trace());
    return this->steps.After(damped.ldlt().solve(-this->gradient));
  }

  ShapeSteps steps;
  StepSystem system = StepSystem::Zero();
  ShapeStep gradient = ShapeStep::Zero();
};

/// By Levenberg and Marquardt.
Shape Descend(Shape shape, std::span<const Vector> points, int rounds)
{
  constexpr double LeastDamping = 1e-14;
  double damping = 1e-6;
  double rms = shape.RmsOf(points);
  // Near the end the sum changes by less than its rounding, while the steps still gain.
  for (int idle = 0; rounds > 0 && idle < 3 && damping < 1e3; --rounds)
  {
    const Shape next = Linearized(shape, points).After(damping);
    if (const double nextRms = next.RmsOf(points); nextRms <= rms * (1 + 1e-12) + 1e-16)
    {
      idle = nextRms < rms * (1 - 1e-12) ? 0 : idle + 1;
      shape = next;
      rms = nextRms;
      damping = std::max(damping / 30, LeastDamping);
    }
    else
    {
      damping *= 20;
    }
  }
  return shape;
}

/// A point on the axis. The squared radius is taken for a polynomial in the height, of `terms`.
Vector CenterAlong(const Vector& axis, std::span<const Vector> points, std::size_t terms)
{
  const Matrix3 frame = FrameAbout(axis);
  const Vector mean = MeanOf(points);
  LeastSquares<5> system;
  for (const Vector& point : points)
  {
    const auto [x, y, z] = frame * (point - mean);
    system.Add({ 2 * x, 2 * y, 1, terms > 1 ? z : 0, terms > 2 ? z * z : 0 }, x * x + y * y);
  }
  const auto solution = system.SolveDamped(1e-13);
  return mean + frame[0] * solution[0] + frame[1] * solution[1];
}

/// The line or the circle that the points make in a plane through that axis.
Shape GuessAbout(
  Kind kind, const Vector& center, const Vector& axis, std::span<const Vector> points)
{
  Shape shape{ kind, center, axis };
  std::vector<Vector> profile(points.size());
  std::ranges::transform(points, profile.begin(),
    [&](const Vector& point) {
      return Vector{ Length(shape.Radial(point)), Dot(point - center, axis), 0 };
    });
  const Vector middle =
    kind == Kind::Torus ? CenterAlong({ 0, 0, 1 }, profile, 1) : MeanOf(profile);
  shape.radius = middle[0];
  shape.center += axis * middle[1];
  if (kind == Kind::Cone)
  {
    const Vector line = Spread(profile, middle).axes[0];
    shape.slant = std::atan(line[0] / line[1]);
  }
  else if (kind == Kind::Torus)
  {
    shape.tube = shape.RmsOf(points);
  }
  return shape;
}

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

/// The normals of a surface of revolution all meet its axis, which is linear in that line's
/// direction and moment.
Shape GuessByNormals(Kind kind, const Surface& surface, std::span<const Vector> points)
{
  Eigen::Matrix<double, 6, 6> sums = Eigen::Matrix<double, 6, 6>::Zero();
  for (Index triangle = 0; triangle < surface.Count(); ++triangle)
  {
    const Vector normal = surface.AreaNormal(triangle);
    const Vector moment = Cross(surface.CenterOf(triangle), normal);
    const Eigen::Matrix<double, 6, 1> line{ moment[0], moment[1], moment[2], normal[0], normal[1],
      normal[2] };
    sums += line * line.transpose();
  }
  const Eigen::Matrix3d ofNormals =
    sums.bottomRightCorner<3, 3>() + Eigen::Matrix3d::Identity() * (1e-12 * sums.trace());
  const Eigen::Matrix3d toMoment = -ofNormals.inverse() * sums.bottomLeftCorner<3, 3>();
  const Eigen::Matrix3d rest = sums.topLeftCorner<3, 3>() + sums.topRightCorner<3, 3>() * toMoment;
  const Eigen::Vector3d axis =
    Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>(rest).eigenvectors().col(0);
  const Eigen::Vector3d center = axis.cross(toMoment * axis);
  return GuessAbout(
    kind, { center[0], center[1], center[2] }, { axis[0], axis[1], axis[2] }, points);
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
    tries.push_back(GuessByNormals(kind, surface, points));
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

/// A cone comes to widen along its axis, and the triangles tell where the material is.
Shape Oriented(Shape shape, const Surface& surface)
{
  if (shape.kind == Kind::Cone)
  {
    shape.slant = std::remainder(shape.slant, std::numbers::pi);
    shape.direction = shape.direction * std::copysign(1.0, shape.slant);
    shape.slant = std::abs(shape.slant);
  }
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
  return Oriented(shape, surface);
}

}
