#include "Metrology/Core/Plan/Zones.h"

#include "Common/Core/Math/LeastSquares.h"
#include "Metrology/Core/Inspection/MinimumZone.h"

#include <Eigen/Dense>

#include <numbers>
#include <utility>

namespace tomotract::inspection
{
namespace
{

/// A turn about the origin, and a shift.
using Motion = Eigen::Matrix<double, 6, 1>;
/// Projects onto the motions that are still allowed.
using Freedom = Eigen::Matrix<double, 6, 6>;

/// How the gap of a point near the shape grows with each.
Motion MotionSlopes(const Shape& shape, const Vector& point)
{
  const Vector normal = shape.NormalAt(point);
  const Vector moment = Cross(point, normal);
  return { moment[0], moment[1], moment[2], normal[0], normal[1], normal[2] };
}

/// Those that `fixed` takes to nothing.
Freedom NullOf(const Freedom& fixed)
{
  const Eigen::SelfAdjointEigenSolver<Freedom> solver(fixed);
  Freedom left = Freedom::Zero();
  for (int rank = 0; rank < 6 && solver.eigenvalues()[rank] < 1e-9; ++rank)
  {
    left += solver.eigenvectors().col(rank) * solver.eigenvectors().col(rank).transpose();
  }
  return left;
}

/// Those that also leave the shape as it is.
Freedom FreedomAfter(const Freedom& before, const Shape& shape, std::span<const Vector> points)
{
  Freedom fixed = Freedom::Identity() - before;
  for (const Vector& point : points)
  {
    const Motion slopes = MotionSlopes(shape, point);
    fixed += slopes * slopes.transpose() / static_cast<double>(points.size());
  }
  return NullOf(fixed);
}

/// Those with no turn.
Freedom ShiftsOf(const Freedom& freedom)
{
  return NullOf(Freedom::Identity() - freedom + Freedom(Motion{ 1, 1, 1, 0, 0, 0 }.asDiagonal()));
}

Pose After(const Pose& pose, const Motion& motion)
{
  const Matrix3 turn = RotationBy({ motion[0], motion[1], motion[2] });
  return { turn * pose.rotation, turn * pose.shift + Vector{ motion[3], motion[4], motion[5] } };
}

double HeightOver(const Shape& shape, const Vector& point)
{
  return shape.Gap(point) * (shape.isHole ? -1 : 1);
}

/// The motion that makes the zone about the shape narrowest, whose middle is free.
Motion Narrowing(const Shape& shape, std::span<const Vector> points, const Freedom& freedom)
{
  std::vector<double> gaps;
  std::vector<ShapeStep> slopes;
  for (const Vector& point : points)
  {
    gaps.push_back(HeightOver(shape, point));
    slopes.emplace_back() << freedom * MotionSlopes(shape, point), 1;
  }
  return freedom * StepOfLeastReach(gaps, slopes).head<6>();
}

std::vector<Vector> Moved(std::vector<Vector> points, const Pose& pose)
{
  std::ranges::transform(points, points.begin(), pose);
  return points;
}

Range HeightsOver(const Shape& shape, std::span<const Vector> points)
{
  Range heights;
  std::ranges::for_each(
    points, [&](const Vector& point) { heights.Add(HeightOver(shape, point)); });
  return heights;
}

/// The centers of its sections, and the ends of its best axis at the nominal length.
std::vector<Vector> MedianLineOf(const Feature& feature)
{
  constexpr std::size_t PointsPerSection = 150;
  const Shape& nominal = feature.nominal->shape;
  const Shape own = Refit(nominal, feature.points, 10);
  if (nominal.kind == Kind::Sphere || nominal.kind == Kind::Torus)
  {
    return { own.center };
  }
  std::vector<Vector> line;
  for (const double end : { -0.5, 0.5 })
  {
    const Vector place = nominal.center + nominal.direction * (end * feature.nominal->length);
    line.push_back(place - own.Radial(place));
  }
  const auto along = [&](const Vector& point) { return Dot(point - own.center, own.direction); };
  std::vector<Vector> points = feature.points;
  std::ranges::sort(points, {}, along);
  const Matrix3 frame = FrameAbout(own.direction);
  const std::size_t sections = std::clamp<std::size_t>(points.size() / PointsPerSection, 1, 12);
  for (std::size_t section = 0; section < sections; ++section)
  {
    const std::size_t first = section * points.size() / sections;
    const auto some =
      std::span(points).subspan(first, (section + 1) * points.size() / sections - first);
    LeastSquares<3> circle;
    Vector lean{};
    for (const Vector& point : some)
    {
      const Vector way = frame * Unit(own.Radial(point));
      circle.Add({ way[0], way[1], 1 }, own.Gap(point));
      lean += way * (1 / static_cast<double>(some.size()));
    }
    // A short arc has no center of its own.
    const LeastSquares<3>::Row shift = circle.Solve();
    line.insert(line.end(), Length(lean) < 0.5 ? 1 : 0,
      own.center + own.direction * along(MeanOf(some)) + frame[0] * shift[0] + frame[1] * shift[1]);
  }
  return line;
}

/// Of the smallest cylinder along `axis` that holds a few points.
double EnclosingDiameter(std::span<const Vector> points, const Vector& axis)
{
  constexpr int Directions = 90;
  const Matrix3 frame = FrameAbout(axis);
  std::vector<double> gaps;
  std::vector<ShapeStep> slopes;
  for (int direction = 0; direction < Directions; ++direction)
  {
    const double angle = std::numbers::pi * direction / Directions;
    for (const Vector& point : points)
    {
      gaps.push_back(Dot(frame * (point - points[0]), { std::cos(angle), std::sin(angle), 0 }));
      slopes.emplace_back() << std::cos(angle), std::sin(angle), 0, 0, 0, 0, 0;
    }
  }
  const ShapeStep step = StepOfLeastReach(gaps, slopes);
  const Shape zone{ Kind::Cylinder, points[0] - frame[0] * step[0] - frame[1] * step[1], axis };
  return 2 * HeightsOver(zone, points).high;
}

}

Pose AlignOnDatums(std::span<const Feature> datums)
{
  // A motion keeps the datums before it only to first order.
  constexpr int Rounds = 3;
  Pose pose;
  for (int round = 0; round < Rounds; ++round)
  {
    Freedom freedom = Freedom::Identity();
    for (const Feature& datum : datums)
    {
      const Shape& shape = datum.nominal->shape;
      pose = After(pose, Narrowing(shape, Moved(datum.points, pose), freedom));
      const Motion outward{ 0, 0, 0, shape.direction[0], shape.direction[1], shape.direction[2] };
      // The shift along the normal, or another that has the same effect.
      if (shape.kind == Kind::Plane)
      {
        const Motion shift = ShiftsOf(freedom) * outward;
        pose = shift.dot(outward) > 1e-3
          ? After(pose,
              shift * (-HeightsOver(shape, Moved(datum.points, pose)).high / shift.dot(outward)))
          : pose;
      }
      freedom = FreedomAfter(freedom, shape, datum.points);
    }
  }
  return pose;
}

std::optional<std::size_t> FindIdleDatum(
  std::span<const Primitive* const> datums, const Surface& model)
{
  Freedom freedom = Freedom::Identity();
  for (std::size_t at = 0; at < datums.size(); ++at)
  {
    std::vector<Vector> points;
    for (const Index triangle : datums[at]->triangles)
    {
      const Matrix3 corners = model.CornersOf(triangle);
      std::ranges::transform(corners, std::back_inserter(points),
        [&](const Vector& corner) { return Mix(corner, model.CenterOf(triangle), 0.1); });
    }
    const Freedom before = std::exchange(freedom, FreedomAfter(freedom, datums[at]->shape, points));
    if (before.trace() - freedom.trace() < 0.5)
    {
      return at;
    }
  }
  return std::nullopt;
}

Primitive FitOf(const Feature& feature)
{
  Primitive fit = *feature.nominal;
  fit.shape = Refit(fit.shape, feature.points, 10);
  const Vector middle = feature.nominal->shape.center;
  fit.shape.center = fit.shape.kind == Kind::Plane
    ? middle - fit.shape.direction * fit.shape.Gap(middle)
    : fit.shape.kind == Kind::Cylinder || fit.shape.kind == Kind::Cone
    ? middle - fit.shape.Radial(middle)
    : fit.shape.center;
  return fit;
}

double OrientationZone(const Feature& feature, const Feature& datum)
{
  const Feature placed{ feature.nominal, Moved(feature.points, AlignOnDatums({ &datum, 1 })) };
  const Shape& nominal = feature.nominal->shape;
  const Vector axis = datum.nominal->shape.direction;
  if (nominal.kind == Kind::Plane)
  {
    const Motion about{ axis[0], axis[1], axis[2], 0, 0, 0 };
    Pose pose;
    for (int round = 0; round < 2; ++round)
    {
      pose = After(pose, Narrowing(nominal, Moved(placed.points, pose), about * about.transpose()));
    }
    return HeightsOver(nominal, Moved(placed.points, pose)).Size();
  }
  const std::vector<Vector> line = MedianLineOf(placed);
  return std::abs(Dot(axis, nominal.direction)) > 0.5
    ? EnclosingDiameter(line, axis)
    : HeightsOver({ Kind::Plane, {}, axis }, line).Size();
}

double PositionZone(const Feature& feature)
{
  const Shape& nominal = feature.nominal->shape;
  if (nominal.kind == Kind::Plane)
  {
    const Range heights = HeightsOver(nominal, feature.points);
    return 2 * std::max(-heights.low, heights.high);
  }
  return 2 *
    HeightsOver({ Kind::Cylinder, nominal.center, nominal.direction }, MedianLineOf(feature)).high;
}

}
