#include "Tensors/Core/Tracker.h"

#include "Common/Core/Errors.h"
#include "Common/Core/NumberText.h"
#include "Images/Core/VoxelGrid.h"

#include <algorithm>
#include <numbers>

namespace tomotract
{
namespace
{

using scan::Dot;
using scan::Moved;
using scan::Scaled;

constexpr double MaxStepsPerFiber = 1e6;
/// So that a length of a whole number of steps is not one off.
constexpr double Rounding = 1e-9;

void RequireWithin(const std::string& name, double value, double most)
{
  if (!(value >= 0 && value <= most))
  {
    throw Error(
      name + " is " + NumberText(value) + ", but must be from 0 to " + NumberText(most) + ".");
  }
}

double DiagonalOf(const VoxelGrid& grid)
{
  DoublePoint sides{};
  for (int axis = 0; axis < 3; ++axis)
  {
    sides[axis] = grid.IndexToWorld().Spacing(axis) * static_cast<double>(grid.Dimensions()[axis]);
  }
  return scan::Length(sides);
}

/// An axis has no sign of its own.
DoublePoint Facing(const DoublePoint& axis, const DoublePoint& heading)
{
  return Dot(axis, heading) < 0 ? Scaled(axis, -1) : axis;
}

}

struct Tracker::Place
{
  DoublePoint position;
  DoublePoint direction;
  TrackedPoint point;
};

struct Tracker::End
{
  DoublePoint position;
  /// Of the field at the position, pointing onward.
  DoublePoint direction;
  DoublePoint lastStep{};
  TrackedFiber points{};
  bool isGrowing = true;
};

Tracker::Tracker(const TensorField& tensorField, const TrackingMask* trackingMask,
  const TrackingLimits& limits, const Origin& pointOrigin)
  : field(tensorField)
  , mask(trackingMask)
  , origin(pointOrigin)
  , minimumFa(limits.minimumFa)
  , leastCosine(std::cos(limits.maximumAngleDegrees * std::numbers::pi / 180) - Rounding)
{
  RequireWithin("Step Length", limits.step, MaxCoordinate);
  RequireWithin("Minimum FA", limits.minimumFa, 1);
  RequireWithin("Maximum Angle", limits.maximumAngleDegrees, 90);
  RequireWithin("Minimum Length", limits.minimumLength, MaxCoordinate);
  RequireWithin("Maximum Length", limits.maximumLength, MaxCoordinate);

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

std::optional<Tracker::Place> Tracker::Enter(const DoublePoint& position) const
{
  const DoublePoint index = this->field.Grid().ToIndex(position);
  if (!this->field.HasDataAt(index))
  {
    return std::nullopt;
  }
  if (this->mask)
  {
    const std::int64_t voxel = this->mask->grid.VoxelAt(this->mask->grid.ToIndex(position));
    if (voxel == VoxelGrid::Outside || !this->mask->isOpen[voxel])
    {
      return std::nullopt;
    }
  }
  const Tensor tensor = this->field.At(index);
  const PrincipalAxis axis(tensor);
  const double fa = FractionalAnisotropy(axis.eigenvalues);
  if (!axis.exists || fa < this->minimumFa)
  {
    return std::nullopt;
  }
  Place place{ position, axis.direction,
    { Rounded(Moved(position, this->origin, -1)), {}, static_cast<float>(fa) } };
  std::ranges::transform(
    tensor, place.point.tensor.begin(), [](double part) { return static_cast<float>(part); });
  return place;
}

std::optional<double> Tracker::FaAt(const DoublePoint& position) const
{
  const std::optional<Place> place = this->Enter(position);
  return place ? std::optional<double>(place->point.fa) : std::nullopt;
}

bool Tracker::Advance(End& end) const
{
  struct Stage
  {
    double reach;
    double weight;
  };
  DoublePoint slope = end.direction;
  DoublePoint sum = slope;
  for (const Stage stage : { Stage{ 0.5, 2 }, Stage{ 0.5, 2 }, Stage{ 1, 1 } })
  {
    const DoublePoint trial = Moved(end.position, slope, stage.reach * this->step);
    const PrincipalAxis axis(this->field.At(this->field.Grid().ToIndex(trial)));
    slope = Facing(axis.direction, end.direction);
    // The mean of the stages would spread a sharp turn over two steps, and so hide it.
    if (!axis.exists || Dot(slope, end.direction) < this->leastCosine)
    {
      return false;
    }
    sum = Moved(sum, slope, stage.weight);
  }
  const DoublePoint taken = Scaled(sum, this->step / 6);
  if (Dot(taken, end.lastStep) <
    this->leastCosine * std::sqrt(Dot(taken, taken) * Dot(end.lastStep, end.lastStep)))
  {
    return false;
  }
  const std::optional<Place> place = this->Enter(Moved(end.position, taken, 1));
  if (!place)
  {
    return false;
  }
  end.position = place->position;
  end.direction = Facing(place->direction, slope);
  end.lastStep = taken;
  end.points.push_back(place->point);
  return true;
}

bool Tracker::HasJustMet(const End& moved, const End& other) const
{
  const DoublePoint gap = Moved(moved.position, other.position, -1);
  const double squaredStep = Dot(moved.lastStep, moved.lastStep);
  const double past = Dot(gap, moved.lastStep);
  return past >= 0 && past < squaredStep && moved.points.size() > 1 &&
    Dot(moved.direction, other.direction) < 0 &&
    scan::Length(Moved(gap, moved.lastStep, -past / squaredStep)) < this->meetingDistance;
}

TrackedFiber Tracker::Track(const DoublePoint& seed) const
{
  const std::optional<Place> start = this->Enter(seed);
  if (!start)
  {
    return {};
  }
  std::array ends{ End{ seed, start->direction }, End{ seed, Scaled(start->direction, -1) } };
  auto& [ahead, behind] = ends;
  std::size_t steps = 0;
  for (int turn = 0; steps < this->mostSteps && (ahead.isGrowing || behind.isGrowing); turn ^= 1)
  {
    End& end = ends[turn];
    End& other = ends[turn ^ 1];
    end.isGrowing = end.isGrowing && this->Advance(end);
    if (!end.isGrowing)
    {
      continue;
    }
    if (other.points.empty() && end.points.size() == 1)
    {
      // The angle at the seed is limited like any other.
      other.lastStep = Scaled(end.lastStep, -1);
    }
    ++steps;
    if (this->HasJustMet(end, other))
    {
      break;
    }
  }
  TrackedFiber fiber;
  if (steps >= this->leastSteps)
  {
    fiber.reserve(steps + 1);
    fiber.assign(behind.points.rbegin(), behind.points.rend());
    fiber.push_back(start->point);
    fiber.insert(fiber.end(), ahead.points.begin(), ahead.points.end());
  }
  return fiber;
}

}
