#include "Tensors/Core/Tracking/TrackFibers.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Grid/VoxelGrid.h"
#include "Common/Core/Io/NumberText.h"
#include "Common/Core/Settings.h"

#include <algorithm>
#include <numbers>

namespace tomotract
{
namespace
{

constexpr double MaxStepsPerFiber = 1e6;
/// So that a length of a whole number of steps is not one off.
constexpr double Rounding = 1e-9;

double DiagonalOf(const VoxelLocator& grid)
{
  Vector sides{};
  for (int axis = 0; axis < 3; ++axis)
  {
    sides[axis] = grid.IndexToWorld().Spacing(axis) * static_cast<double>(grid.Dimensions()[axis]);
  }
  return Length(sides);
}

/// An axis has no sign of its own.
Vector Facing(const Vector& axis, const Vector& heading)
{
  return axis * std::copysign(1.0, Dot(axis, heading));
}

}

struct Tracker::End
{
  Vector position{};
  /// Of the field at the position, pointing onward.
  Vector direction{};
  Vector lastStep{};
  TrackedFiber points{};
  bool isGrowing = true;
};

/// A fiber in the making.
struct Tracker::Growth
{
  TrackedFiber Joined() const
  {
    TrackedFiber fiber;
    fiber.reserve(this->steps + 1);
    fiber.assign(this->ends[1].points.rbegin(), this->ends[1].points.rend());
    fiber.push_back(this->start);
    fiber.insert(fiber.end(), this->ends[0].points.begin(), this->ends[0].points.end());
    return fiber;
  }

  std::size_t seed = 0;
  TrackedPoint start{};
  std::array<End, 2> ends;
  std::size_t turn = 0;
  std::size_t steps = 0;
};

Tracker::Tracker(const TensorField& tensorField, const VoxelMask* trackingMask,
  const TrackingLimits& limits, const Origin& pointOrigin)
  : field(tensorField)
  , mask(trackingMask)
  , origin(pointOrigin)
  , minimumFa(limits.minimumFa)
  , leastCosine(std::cos(limits.maximumAngleDegrees * std::numbers::pi / 180) - Rounding)
{
  RequireWithin(limits.step, 0, MaxCoordinate, "Step Length");
  RequireWithin(limits.minimumFa, 0, 1, "Minimum FA");
  RequireWithin(limits.maximumAngleDegrees, 0, 90, "Maximum Angle");
  RequireWithin(limits.minimumLength, 0, MaxCoordinate, "Minimum Length");
  RequireWithin(limits.maximumLength, 0, MaxCoordinate, "Maximum Length");

  const Affine& axes = this->field.Grid().IndexToWorld();
  const double voxel = std::min({ axes.Spacing(0), axes.Spacing(1), axes.Spacing(2) });
  this->step = limits.step > 0 ? limits.step : voxel / 2;
  this->meetingDistance = std::max(voxel, this->step) / 4;
  const double longest =
    limits.maximumLength > 0 ? limits.maximumLength : 4 * DiagonalOf(this->field.Grid());
  const double most = std::floor(longest / this->step + Rounding);
  const double least = std::max(std::ceil(limits.minimumLength / this->step - Rounding), 1.0);
  if (most > MaxStepsPerFiber)
  {
    throw Error("A length of " + NumberText(longest) + " in steps of " + NumberText(this->step) +
      " is more than the limit of a million steps a fiber. Raise Step Length, or lower Maximum "
      "Length.");
  }
  if (least > most)
  {
    throw Error("No number of steps of " + NumberText(this->step) +
      " is between the Minimum Length of " + NumberText(limits.minimumLength) +
      " and the Maximum Length of " + NumberText(longest) + ".");
  }
  this->leastSteps = static_cast<std::size_t>(least);
  this->mostSteps = static_cast<std::size_t>(most);
}

bool Tracker::IsOpen(const Vector& position) const
{
  return (!this->mask || this->mask->Holds(position)) &&
    this->field.HasDataAt(this->field.Grid().ToIndex(position));
}

void Tracker::Sample(PrincipalAxes& axes, std::size_t lane, const Vector& position) const
{
  axes.Set(lane, this->field.At(this->field.Grid().ToIndex(position)));
}

TrackedPoint Tracker::PointAt(
  const Vector& position, const PrincipalAxes& axes, std::size_t lane) const
{
  TrackedPoint point{ As<float>(position - this->origin), {},
    static_cast<float>(axes.anisotropies[lane]) };
  std::ranges::transform(axes.tensors, point.tensor.begin(),
    [lane](const PrincipalAxes::Row& part) { return static_cast<float>(part[lane]); });
  return point;
}

bool Tracker::Start(const Vector& seed, Growth& growth) const
{
  if (!this->IsOpen(seed))
  {
    return false;
  }
  PrincipalAxes axes;
  this->Sample(axes, 0, seed);
  axes.Find(1);
  growth.start = this->PointAt(seed, axes, 0);
  growth.turn = growth.steps = 0;
  for (double sign = 1; End & end : growth.ends)
  {
    end.points.clear();
    end = { seed, axes.Direction(0) * sign, {}, std::move(end.points) };
    sign = -sign;
  }
  return axes.anisotropies[0] >= this->minimumFa;
}

std::optional<double> Tracker::FaAt(const Vector& position) const
{
  Growth growth;
  return this->Start(position, growth) ? std::optional<double>(growth.start.fa) : std::nullopt;
}

void Tracker::Advance(std::span<End*> ends, PrincipalAxes& axes) const
{
  struct Stage
  {
    double reach;
    double weight;
  };
  std::array<Vector, PrincipalAxes::Capacity> slopes{};
  std::ranges::transform(ends, slopes.begin(), &End::direction);
  std::array<Vector, PrincipalAxes::Capacity> sums = slopes;
  for (const Stage stage : { Stage{ 0.5, 2 }, Stage{ 0.5, 2 }, Stage{ 1, 1 } })
  {
    for (std::size_t lane = 0; lane < ends.size(); ++lane)
    {
      this->Sample(axes, lane, ends[lane]->position + slopes[lane] * (stage.reach * this->step));
    }
    axes.Find(ends.size());
    for (std::size_t lane = 0; lane < ends.size(); ++lane)
    {
      End& end = *ends[lane];
      slopes[lane] = Facing(axes.Direction(lane), end.direction);
      sums[lane] = sums[lane] + slopes[lane] * stage.weight;
      // The mean of the stages would spread a sharp turn over two steps, and so hide it.
      end.isGrowing =
        end.isGrowing && axes.Exists(lane) && Dot(slopes[lane], end.direction) >= this->leastCosine;
    }
  }
  for (std::size_t lane = 0; lane < ends.size(); ++lane)
  {
    End& end = *ends[lane];
    const Vector taken = sums[lane] * (this->step / 6);
    const Vector before = std::exchange(end.lastStep, taken);
    end.isGrowing = end.isGrowing &&
      Dot(taken, before) >= this->leastCosine * std::sqrt(Dot(taken, taken) * Dot(before, before));
    this->Sample(axes, lane, end.position + taken);
  }
  axes.Find(ends.size());
  for (std::size_t lane = 0; lane < ends.size(); ++lane)
  {
    End& end = *ends[lane];
    const Vector next = end.position + end.lastStep;
    end.isGrowing =
      end.isGrowing && axes.anisotropies[lane] >= this->minimumFa && this->IsOpen(next);
    if (end.isGrowing)
    {
      end.position = next;
      end.direction = Facing(axes.Direction(lane), slopes[lane]);
      end.points.push_back(this->PointAt(next, axes, lane));
    }
  }
}

bool Tracker::HasJustMet(const End& moved, const End& other) const
{
  const Vector gap = moved.position - other.position;
  const double squaredStep = Dot(moved.lastStep, moved.lastStep);
  const double past = Dot(gap, moved.lastStep);
  return past >= 0 && past < squaredStep && moved.points.size() > 1 &&
    Dot(moved.direction, other.direction) < 0 &&
    Length(gap + moved.lastStep * (-past / squaredStep)) < this->meetingDistance;
}

bool Tracker::TakeTurns(Growth& growth) const
{
  const End& end = growth.ends[growth.turn];
  End& other = growth.ends[growth.turn ^ 1U];
  growth.turn ^= other.isGrowing ? 1U : 0U;
  if (!end.isGrowing)
  {
    return other.isGrowing;
  }
  if (other.points.empty() && end.points.size() == 1)
  {
    // The angle at the seed is limited like any other.
    other.lastStep = -end.lastStep;
  }
  return ++growth.steps < this->mostSteps && !this->HasJustMet(end, other);
}

void Tracker::Track(
  std::span<const Seed> seeds, const std::function<void(std::size_t, TrackedFiber)>& take) const
{
  std::array<Growth, PrincipalAxes::Capacity> growths;
  std::array<End*, PrincipalAxes::Capacity> ends{};
  PrincipalAxes axes;
  std::size_t count = 0;
  for (std::size_t next = 0; next < seeds.size() || count > 0;)
  {
    for (; next < seeds.size() && count < growths.size(); ++next)
    {
      growths[count].seed = next;
      count += this->Start(seeds[next].position, growths[count]) ? 1 : 0;
    }
    std::ranges::transform(std::span(growths).first(count), ends.begin(),
      [](Growth& growth) { return &growth.ends[growth.turn]; });
    this->Advance(std::span(ends).first(count), axes);
    for (std::size_t lane = count; lane-- > 0;)
    {
      if (Growth& growth = growths[lane]; !this->TakeTurns(growth))
      {
        if (growth.steps >= this->leastSteps)
        {
          take(growth.seed, growth.Joined());
        }
        std::swap(growth, growths[--count]);
      }
    }
  }
}

}
