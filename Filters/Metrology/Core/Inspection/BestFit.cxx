#include "Metrology/Core/Inspection/BestFit.h"

#include "Common/Core/Math/LeastSquares.h"
#include "Common/Core/Math/Quantile.h"
#include "Common/Core/MonitorPart.h"
#include "Common/Core/Parallel.h"
#include "Metrology/Core/Inspection/Bodies.h"
#include "Metrology/Core/Inspection/FootGrid.h"
#include "Metrology/Core/Inspection/SmallFeatures.h"

#include <numbers>

// Thousands of starts race on a few points and a coarse grid. Ever fewer go on, with more points,
// and at last against the triangles. The part's points are centered on their mean throughout.
namespace tomotract::inspection
{
namespace
{

using Points = std::span<const Vector>;

constexpr double Exact = 1e-13;
constexpr double CutoffPerMedian = 4.685 * 1.4826;

struct Candidate
{
  Pose pose;
  /// Points farther than this from the reference have no say. It shrinks to fit the noise.
  double cutoff = 0;
  double cost = 0;
  /// It began turned as the part was given.
  bool isGiven = false;
};

/// One step of point-to-plane ICP.
class Step
{
public:
  Step(Pose& given, double partRadius)
    : pose(given)
    , radius(partRadius)
  {
  }

  void Add(const Vector& moved, const Vector& normal, double gap, double weight)
  {
    const Vector arm = Cross(moved - this->pose.shift, normal) * (1 / this->radius);
    this->system.Add({ arm[0], arm[1], arm[2], normal[0], normal[1], normal[2] }, -gap, weight);
  }

  /// Returns about how far the points move.
  double Take(double damping)
  {
    const LeastSquares<6>::Row change = this->system.SolveDamped(damping);
    const Vector turn{ change[0], change[1], change[2] };
    const Vector shift{ change[3], change[4], change[5] };
    this->pose.rotation = RotationBy(turn * (1 / this->radius)) * this->pose.rotation;
    this->pose.shift += shift;
    return Length(turn) + Length(shift);
  }

private:
  Pose& pose;
  double radius;
  LeastSquares<6> system;
};

Pose Matching(const Matrix3& fromAxes, const Vector& from, const Matrix3& toAxes, const Vector& to)
{
  const Matrix3 rotation = Transposed(toAxes) * fromAxes;
  return { rotation, to - rotation * from };
}

/// For a whole part: the shift alone, and the 24 ways to lay one set of principal axes on the
/// other.
void AddAxisStarts(Points points, const FootGrid& grid, std::vector<Candidate>& starts)
{
  std::vector<Vector> targets;
  for (const FootGrid::Entry& entry : grid.GetEntries())
  {
    targets.push_back(entry.point);
  }
  const Vector center = MeanOf(targets);
  starts.push_back({ .pose = { .shift = center }, .isGiven = true });
  const Matrix3 to = Spread(targets, center).axes;
  const Matrix3 from = Spread(points, {}).axes;
  for (int first = 0; first < 6; ++first)
  {
    for (int second = 0; second < 6; ++second)
    {
      const Vector x = to[first / 2] * (first % 2 == 0 ? 1 : -1);
      const Vector y = to[second / 2] * (second % 2 == 0 ? 1 : -1);
      if (first / 2 != second / 2)
      {
        starts.push_back({ Matching(from, {}, { x, y, Cross(x, y) }, center) });
      }
    }
  }
}

/// Lays flat spots of the part on many spots of the reference, which suits a piece of it too.
void AddContactStarts(Points points, const FootGrid& grid, std::vector<Candidate>& starts)
{
  constexpr std::size_t StartCount = 4000;
  constexpr std::size_t AnchorCount = 12;
  std::vector<std::pair<Spread, Vector>> anchors;
  std::vector<Vector> near(points.begin(), points.end());
  const auto end = near.begin() + std::min<std::ptrdiff_t>(std::ssize(near), 24);
  for (const Vector& anchor : points.first(std::min(points.size(), 2 * AnchorCount)))
  {
    std::ranges::nth_element(
      near, end - 1, {}, [&](const Vector& point) { return Squared(point - anchor); });
    anchors.emplace_back(Spread({ near.begin(), end }, anchor), anchor);
  }
  std::ranges::stable_sort(
    anchors, {}, [](const auto& anchor) { return anchor.first.variances[2]; });
  for (std::size_t start = 0; start < StartCount; ++start)
  {
    const auto& [spread, anchor] = anchors[start / 2 % std::min(AnchorCount, anchors.size())];
    const FootGrid::Entry& target = grid.GetEntries()[start];
    const double spin = 2 * std::numbers::pi * std::numbers::phi * static_cast<double>(start);
    const Matrix3 axes =
      RotationBy({ 0, 0, spin }) * FrameAbout(target.normal * (start % 2 == 0 ? 1 : -1));
    starts.push_back({ Matching(spread.axes, anchor, axes, target.point) });
  }
}

struct Race
{
  Points First(std::size_t count) const
  {
    return this->points.first(std::min(count, this->points.size()));
  }

  /// `reach` is the gap, at first, at which a point has half a say.
  void FitToGrid(Candidate& candidate, std::size_t count, int steps, double reach) const
  {
    const double cell = this->grid.GetStep();
    for (int round = 0; round < steps; ++round, reach = std::max(0.7 * reach, 0.5 * cell))
    {
      Step step(candidate.pose, this->radius);
      candidate.cost = 0;
      for (const Vector& point : this->First(count))
      {
        const Vector moved = candidate.pose(point);
        const FootGrid::Entry& foot = this->grid.Near(moved);
        const Vector way = moved - foot.point;
        // Beyond an edge, the plane of the face says too little.
        const double beyond = Length(way) - 1.5 * cell;
        const double height = Dot(way, foot.normal);
        const bool isOver = std::abs(height) >= beyond;
        const double gap = isOver ? height : beyond;
        step.Add(moved, isOver ? foot.normal : Unit(way), gap, 1 / (reach * reach + gap * gap));
        candidate.cost += std::min(std::abs(gap), 2 * cell);
      }
      step.Take(1e-4);
    }
  }

  /// With Tukey's weights.
  void FitToTriangles(Candidate& candidate, std::size_t count, int steps) const
  {
    const Points some = this->First(count);
    const double worst = 0.02 * this->radius;
    std::vector<Foot> feet(some.size());
    for (int round = 0; round < steps; ++round)
    {
      const double cutoff = candidate.cutoff;
      ForEach(some.size(),
        [&](std::size_t at)
        {
          feet[at] = this->reference.FootOf(
            candidate.pose(some[at]), feet[at].triangle, std::max(cutoff, worst));
        });
      Step step(candidate.pose, this->radius);
      std::vector<double> gaps;
      double squares = 0;
      candidate.cost = 0;
      for (std::size_t at = 0; at < some.size(); ++at)
      {
        const Foot& foot = feet[at];
        const double gap = std::sqrt(foot.squaredGap);
        candidate.cost += std::min(gap, worst);
        if (gap < cutoff && foot.triangle != None)
        {
          const Vector moved = candidate.pose(some[at]);
          const Vector normal = this->NormalOf(foot, moved);
          const double weight = std::pow(1 - foot.squaredGap / (cutoff * cutoff), 2);
          step.Add(moved, normal, Dot(normal, moved - foot.point), weight);
          gaps.push_back(gap);
          squares += weight * foot.squaredGap;
        }
      }
      if (gaps.empty())
      {
        return;
      }
      const double moved = step.Take(1e-7);
      // Not at once to the noise, which would shut out the few faces that still have to be met.
      const double rms = std::sqrt(squares / static_cast<double>(gaps.size()));
      candidate.cutoff = std::min(cutoff,
        std::max({ CutoffPerMedian * Median(gaps), std::min(0.6 * cutoff, 50 * rms), moved,
          1e3 * Exact }));
      if (moved < std::max(2e-3 * rms, Exact) && candidate.cutoff > 0.95 * cutoff)
      {
        return;
      }
    }
  }

  /// Tukey's weights would rather tilt a shank that is thin all around, so that a stripe of it
  /// fits. Huber's have no such liking. Tukey's are then taken once at that pose, to be rid of its
  /// dents.
  void Center(Candidate& candidate) const
  {
    const double farthest = std::max(candidate.cutoff, 0.05 * this->radius);
    std::vector<Foot> feet(this->points.size());
    std::vector<Vector> normals(feet.size());
    std::vector<double> gaps(feet.size());
    constexpr int Searches = 3;
    for (int round = 0; round < Searches; ++round)
    {
      ForEach(feet.size(),
        [&](std::size_t at)
        {
          const Vector moved = candidate.pose(this->points[at]);
          feet[at] = this->reference.FootOf(moved, feet[at].triangle, farthest);
          normals[at] = feet[at].triangle == None ? Vector{} : this->NormalOf(feet[at], moved);
        });
      constexpr int Steps = 25;
      for (int step = 0; step < Steps; ++step)
      {
        std::vector<double> sizes{ 0 };
        for (std::size_t at = 0; at < feet.size(); ++at)
        {
          gaps[at] = Dot(normals[at], candidate.pose(this->points[at]) - feet[at].point);
          sizes.insert(
            sizes.end(), feet[at].triangle != None && at % 8 == 0 ? 1 : 0, std::abs(gaps[at]));
        }
        const double usual = Median(sizes) + Exact;
        const bool isLast = round + 1 == Searches && step + 1 == Steps;
        Step change(candidate.pose, this->radius);
        for (std::size_t at = 0; at < feet.size(); ++at)
        {
          const double size = std::abs(gaps[at]) / usual;
          const double weight = isLast
            ? std::pow(std::max(1 - std::pow(size / CutoffPerMedian, 2), 0.0), 2)
            : 1 / std::max(size / 2, 1.0);
          change.Add(candidate.pose(this->points[at]), normals[at], gaps[at], weight);
        }
        // Once it has settled, only the last step is left.
        step = change.Take(1e-7) < 0.01 * usual ? std::max(step, Steps - 2) : step;
      }
    }
  }

  Vector NormalOf(const Foot& foot, const Vector& point) const
  {
    return Unit(foot.isInside || foot.squaredGap < Exact * Exact
        ? this->reference.GetSurface().AreaNormal(foot.triangle)
        : point - foot.point);
  }

  /// Keeps the best that differ, and the given pose, unless they cost `ratio` times the least.
  void Narrow(std::vector<Candidate>& candidates, std::size_t count, double ratio) const
  {
    std::ranges::stable_sort(candidates, {}, &Candidate::cost);
    std::vector<Candidate> kept;
    for (const Candidate& candidate : candidates)
    {
      const auto isAlike = [&](const Candidate& other)
      {
        double apart = Length(other.pose.shift - candidate.pose.shift) / this->radius;
        for (int row = 0; row < 3; ++row)
        {
          apart += Length(other.pose.rotation[row] - candidate.pose.rotation[row]) / 2;
        }
        return apart < 0.04;
      };
      if (candidate.cost <= ratio * candidates[0].cost + this->Negligible() &&
        (candidate.isGiven || (kept.size() < count && std::ranges::none_of(kept, isAlike))))
      {
        kept.push_back(candidate);
      }
    }
    candidates = std::move(kept);
  }

  double Negligible() const { return 1e-3 * this->radius; }

  Points points;
  double radius;
  const Reference& reference;
  FootGrid grid;
};

}

Pose BestFit(const Surface& part, const Reference& reference, const Monitor& monitor)
{
  constexpr std::size_t MostPoints = 60000;
  std::vector<Vector> points;
  for (const Sample& sample :
    SamplesOf(OutsideOf(part, HasVoids(reference.GetSurface())), MostPoints))
  {
    points.push_back(sample.point);
  }
  const Vector center = MeanOf(points);
  for (Vector& point : points)
  {
    point = point - center;
  }
  const double radius = std::sqrt(Dot(Spread(points, {}).variances, { 1, 1, 1 }));
  const Race race{ points, std::max(radius, 1e-6), reference, FootGrid(reference.GetSurface()) };
  const double cell = race.grid.GetStep();

  std::vector<Candidate> candidates(1);
  candidates[0].pose.shift = center;
  candidates[0].isGiven = true;
  AddAxisStarts(points, race.grid, candidates);
  AddContactStarts(points, race.grid, candidates);
  const auto run = [&](double first, double last, auto&& fit)
  {
    ForEachJob(
      candidates.size(), [&](std::size_t at) { fit(candidates[at]); },
      PartOf(monitor, first, last));
  };
  run(0, 0.3, [&](Candidate& one) { race.FitToGrid(one, 100, 12, 0.3 * race.radius); });
  race.Narrow(candidates, 200, 1e9);
  run(0.3, 0.5,
    [&](Candidate& one)
    {
      race.FitToGrid(one, 600, 6, 2 * cell);
      race.FitToGrid(one, 6000, 2, 0.5 * cell);
      one.cutoff = 3 * cell;
    });
  race.Narrow(candidates, 30, 5);
  run(0.5, 0.7,
    [&](Candidate& one)
    {
      race.FitToTriangles(one, 1000, 5);
      race.FitToTriangles(one, 6000, 1);
    });
  std::ranges::stable_sort(candidates, {}, &Candidate::cost);
  std::vector<Pose> rivals(candidates.size());
  std::ranges::transform(candidates, rivals.begin(), &Candidate::pose);
  race.Narrow(candidates, 6, 1.5);
  // A feature that the few points have missed may yet have to be met.
  run(0.7, 0.85,
    [&](Candidate& one)
    {
      one.cutoff = cell;
      race.FitToTriangles(one, 6000, 12);
      race.FitToTriangles(one, MostPoints / 2, 1);
    });
  race.Narrow(candidates, 1, 1.003);
  for (const Pose& pose : PosesForSmallFeatures(points, reference, candidates[0].pose, rivals,
         std::max(1.5 * candidates[0].cutoff, 0.005 * race.radius)))
  {
    monitor.Progress(0.9);
    race.FitToTriangles(candidates.emplace_back(Candidate{ pose, cell }), MostPoints / 2, 10);
  }
  race.Narrow(candidates, 1, 1.003);
  // Of those that fit equally well, the one that moves the part least.
  Candidate& best = *std::ranges::min_element(candidates, {},
    [&](const Candidate& one)
    {
      const Matrix3& turn = one.pose.rotation;
      return Length(one.pose.shift - center) / race.radius - turn[0][0] - turn[1][1] - turn[2][2];
    });
  race.FitToTriangles(best, MostPoints, 8);
  race.Center(best);
  return { best.pose.rotation, best.pose.shift - best.pose.rotation * center };
}

}
