#include "Metrology/Core/Inspection/MinimumZone.h"

#include <Eigen/Cholesky>
#include <set>

namespace tomotract::inspection
{
namespace
{

Range GapsOf(const Shape& shape, std::span<const Vector> points)
{
  Range gaps;
  for (const Vector& point : points)
  {
    gaps.Add(shape.Gap(point));
  }
  return gaps;
}

/// The step that makes the greatest of |gaps + slopes * step| least. That is a linear program in
/// eight unknowns, which a logarithmic barrier solves. `gaps` are at most 1.
ShapeStep SolveReach(const Eigen::VectorXd& gaps,
  const Eigen::Matrix<double, Eigen::Dynamic, StepSize>& slopes, double damping)
{
  using Unknowns = Eigen::Matrix<double, StepSize + 1, 1>;
  using System = Eigen::Matrix<double, StepSize + 1, StepSize + 1>;
  const Eigen::Index count = gaps.size();
  Eigen::Matrix<double, Eigen::Dynamic, StepSize + 1> rows(2 * count, StepSize + 1);
  rows << -slopes, Eigen::VectorXd::Ones(count), slopes, Eigen::VectorXd::Ones(count);
  Eigen::VectorXd offsets(2 * count);
  offsets << -gaps, gaps;
  Unknowns ridge = Unknowns::Constant(damping);
  ridge[StepSize] = 0;

  Unknowns now = Unknowns::Unit(StepSize) * 1.5;
  constexpr int Stages = 9;
  constexpr int MostNewtonSteps = 60;
  for (int stage = 0; stage < Stages; ++stage)
  {
    const double weight = static_cast<double>(count) * std::pow(10.0, stage);
    for (int round = 0; round < MostNewtonSteps; ++round)
    {
      const Eigen::VectorXd inverse = (rows * now + offsets).cwiseInverse();
      const Unknowns gradient =
        weight * (Unknowns::Unit(StepSize) + ridge.cwiseProduct(now)) - rows.transpose() * inverse;
      System curvature = rows.transpose() * inverse.cwiseAbs2().asDiagonal() * rows;
      curvature.diagonal() += weight * ridge + 1e-14 * curvature.diagonal();
      const Unknowns step = curvature.ldlt().solve(-gradient);
      const double decrement = std::sqrt(-gradient.dot(step));
      // So short a step never leaves the barrier, but for rounding.
      const Unknowns next = now + step / (1 + decrement);
      if (!(decrement > 0.05) || !((rows * next + offsets).minCoeff() > 0))
      {
        break;
      }
      now = next;
    }
  }
  return now.head<StepSize>();
}

/// One step for those points, after which their zone is narrower, or none.
std::optional<Shape> Narrowed(const Shape& shape, std::span<const Vector> points)
{
  const Range before = GapsOf(shape, points);
  const double reach = std::max(-before.low, before.high);
  const ShapeSteps steps(shape);
  Eigen::VectorXd gaps(points.size());
  Eigen::Matrix<double, Eigen::Dynamic, StepSize> slopes(points.size(), StepSize);
  for (Eigen::Index at = 0; at < gaps.size(); ++at)
  {
    gaps[at] = shape.Gap(points[at]) / reach;
    slopes.row(at) = steps.SlopesAt(points[at]);
  }
  // On a short arc, a step that is right for straight slopes goes too far.
  for (const double damping : { 1e-9, 1e-6, 1e-3, 1.0 })
  {
    const Shape next = steps.After(SolveReach(gaps, slopes, damping) * reach);
    if (GapsOf(next, points).Size() < (1 - 1e-6) * before.Size())
    {
      return next;
    }
  }
  return std::nullopt;
}

/// The highest and the lowest of each of some stretches, so that they come from all over the face.
void AddExtremes(const Shape& shape, std::span<const Vector> points, std::vector<Vector>& chosen)
{
  constexpr std::size_t Stretches = 16;
  for (std::size_t stretch = 0; stretch < Stretches; ++stretch)
  {
    const std::size_t first = stretch * points.size() / Stretches;
    const auto part = points.subspan(first, (stretch + 1) * points.size() / Stretches - first);
    if (part.empty())
    {
      continue;
    }
    const auto [low, high] =
      std::ranges::minmax(part, {}, [&](const Vector& point) { return shape.Gap(point); });
    for (const Vector& point : { low, high })
    {
      if (std::ranges::count(chosen, point) == 0)
      {
        chosen.push_back(point);
      }
    }
  }
}

}

ShapeStep StepOfLeastReach(std::span<const double> gaps, std::span<const ShapeStep> slopes)
{
  constexpr int MostRounds = 40;
  constexpr std::size_t Stretches = 16;
  double scale = 1e-14;
  for (const double gap : gaps)
  {
    scale = std::max(scale, std::abs(gap));
  }
  ShapeStep step = ShapeStep::Zero();
  std::set<std::size_t> deciding;
  for (int round = 0; round < MostRounds; ++round)
  {
    const auto gapOf = [&](std::size_t at) { return gaps[at] + slopes[at].dot(step); };
    double reach = 0;
    std::ranges::for_each(
      deciding, [&](std::size_t at) { reach = std::max(reach, std::abs(gapOf(at))); });
    const std::size_t known = deciding.size();
    for (std::size_t stretch = 0; stretch < Stretches; ++stretch)
    {
      std::array<std::size_t, 2> ends{ stretch * gaps.size() / Stretches,
        stretch * gaps.size() / Stretches };
      for (std::size_t at = ends[0]; at < (stretch + 1) * gaps.size() / Stretches; ++at)
      {
        ends = { gapOf(at) < gapOf(ends[0]) ? at : ends[0],
          gapOf(at) > gapOf(ends[1]) ? at : ends[1] };
      }
      std::ranges::copy_if(ends, std::inserter(deciding, deciding.end()),
        [&](std::size_t at) { return round == 0 || std::abs(gapOf(at)) > reach * (1 + 1e-4); });
    }
    if (deciding.size() == known)
    {
      break;
    }
    Eigen::VectorXd someGaps(deciding.size());
    Eigen::Matrix<double, Eigen::Dynamic, StepSize> someSlopes(deciding.size(), StepSize);
    Eigen::Index row = 0;
    for (const std::size_t at : deciding)
    {
      someGaps[row] = gaps[at] / scale;
      someSlopes.row(row++) = slopes[at];
    }
    step = SolveReach(someGaps, someSlopes, 1e-9) * scale;
  }
  return step;
}

double MinimumZone(const Shape& fitted, std::span<const Vector> points)
{
  constexpr int MostRounds = 40;
  constexpr double Rounding = 1e-13;
  double narrowest = GapsOf(fitted, points).Size();
  // A few points decide it. Those that a zone leaves out join them, until there are none.
  std::vector<Vector> deciding;
  Shape shape = fitted;
  for (int round = 0; round < MostRounds && narrowest > Rounding; ++round)
  {
    const std::size_t known = deciding.size();
    AddExtremes(shape, points, deciding);
    const std::optional<Shape> next = Narrowed(shape, deciding);
    if (!next && deciding.size() == known)
    {
      break;
    }
    shape = next.value_or(shape);
    narrowest = std::min(narrowest, GapsOf(shape, points).Size());
  }
  return narrowest;
}

}
