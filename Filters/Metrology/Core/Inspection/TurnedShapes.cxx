#include "Metrology/Core/Inspection/TurnedShapes.h"

#include "Common/Core/Math/LeastSquares.h"
#include "Metrology/Core/Inspection/ShapeSteps.h"

#include <Eigen/Dense>

#include <numbers>

namespace tomotract::inspection
{

Shape Descend(Shape shape, std::span<const Vector> points, int rounds)
{
  constexpr double LeastDamping = 1e-14;
  double damping = 1e-6;
  double rms = shape.RmsOf(points);
  // Near the end the sum changes by less than its rounding, while the steps still gain.
  for (int idle = 0; rounds > 0 && idle < 3 && damping < 1e3; --rounds)
  {
    const Linearized at(shape, points);
    const StepSystem damped = at.system + StepSystem::Identity() * (damping * at.system.trace());
    const Shape next = at.steps.After(damped.ldlt().solve(-at.gradient));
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
  if (shape.kind == Kind::Cone)
  {
    shape.slant = std::remainder(shape.slant, std::numbers::pi);
    shape.direction = shape.direction * std::copysign(1.0, shape.slant);
    shape.slant = std::abs(shape.slant);
  }
  return shape;
}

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

Shape GuessByNormals(Kind kind, const Evidence& evidence)
{
  Eigen::Matrix<double, 6, 6> sums = Eigen::Matrix<double, 6, 6>::Zero();
  for (std::size_t at = 0; at < evidence.normals.size(); ++at)
  {
    const Vector normal = evidence.normals[at];
    const Vector moment = Cross(evidence.centers[at], normal);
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
    kind, { center[0], center[1], center[2] }, { axis[0], axis[1], axis[2] }, evidence.points);
}

}
