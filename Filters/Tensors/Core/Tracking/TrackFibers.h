#pragma once

#include "Fibers/Core/FibletSource.h"
#include "Fibers/Core/Measures/VoxelMask.h"
#include "Tensors/Core/PrincipalAxes.h"
#include "Tensors/Core/Tracking/TensorField.h"

#include <functional>

namespace tomotract
{

/// Lengths are in world units.
struct TrackingLimits
{
  /// 0 is half of a voxel's shortest side.
  double step = 0;
  double minimumFa = 0;
  /// Within one step, and from one to the next.
  double maximumAngleDegrees = 90;
  double minimumLength = 0;
  /// 0 is four diagonals of the image.
  double maximumLength = 0;
};

struct Seed
{
  Vector position;
  /// The number of the point or voxel that it is.
  std::int64_t id;
};

struct TrackedPoint
{
  /// Without the tracker's origin.
  Point position;
  std::array<float, 6> tensor;
  float fa;
};

using TrackedFiber = std::vector<TrackedPoint>;

/// Follows the principal axis of a field by fourth-order Runge-Kutta. Safe from any thread.
class Tracker
{
public:
  /// The field and the mask, which may be null, must outlive it. Throws Error on a bad limit.
  Tracker(const TensorField& tensorField, const VoxelMask* trackingMask,
    const TrackingLimits& limits, const Origin& pointOrigin);

  const TensorField& Field() const { return this->field; }
  std::size_t MostPointsInAFiber() const { return this->mostSteps + 1; }

  /// The FA at a place where a fiber may be, and nothing elsewhere.
  std::optional<double> FaAt(const Vector& position) const;

  /// Grows a fiber from each seed both ways in turn, until each end meets a limit or the other end.
  /// `take` gets it with the seed's number, in no fixed order, unless it is too short or has no
  /// step. Many seeds share the processor's vectors.
  void Track(
    std::span<const Seed> seeds, const std::function<void(std::size_t, TrackedFiber)>& take) const;

private:
  struct End;
  struct Growth;

  bool IsOpen(const Vector& position) const;
  void Sample(PrincipalAxes& axes, std::size_t lane, const Vector& position) const;
  /// The axes must be there for the position, as their lane.
  TrackedPoint PointAt(const Vector& position, const PrincipalAxes& axes, std::size_t lane) const;
  bool Start(const Vector& seed, Growth& growth) const;
  /// Each takes a step, or else stops growing.
  void Advance(std::span<End*> ends, PrincipalAxes& axes) const;
  /// After its current end was advanced. False if the fiber is complete.
  bool TakeTurns(Growth& growth) const;
  bool HasJustMet(const End& moved, const End& other) const;

  const TensorField& field;
  const VoxelMask* mask;
  Origin origin;
  double minimumFa;
  double leastCosine;
  double step = 0;
  double meetingDistance = 0;
  std::size_t leastSteps = 0;
  std::size_t mostSteps = 0;
};

}
