#pragma once

#include "Common/Core/Math/Tensor.h"
#include "Representations/Tubes/Core/TubeLines.h"

namespace tomotract::tubes
{

/// Gives the tensor of a point of a FiberSet. It is called from several threads.
using TensorSource = std::function<Tensor(std::uint64_t point)>;

/// Where the fibers of one rank lie among those of all.
struct SharePlace
{
  std::uint64_t firstFiber = 0;
  std::uint64_t allFibers = 0;
  std::uint64_t firstPoint = 0;
  std::uint64_t allPoints = 0;
};

/// The samples of all shares together are the sample of the whole.
struct TensorSample
{
  std::vector<double> mediums;
  /// The magnitudes of the major eigenvalues, where the medium ones are zero.
  std::vector<double> majors;
  double greatest = 0;
  /// An estimate, of all center lines.
  double length = 0;
  Box bounds;
};

TensorSample SampleTensors(
  const FiberSet& fibers, const TensorSource& tensorAt, const SharePlace& place);

/// What the size of hyperstreamlines depends on.
struct TensorSurvey
{
  TensorSurvey() = default;
  explicit TensorSurvey(TensorSample sample);

  /// Of the medium eigenvalues above zero, or where there are none, of the major ones' magnitudes.
  double median = 0;
  /// Of the medium eigenvalues.
  double greatest = 0;
  /// It gives the median tensor a radius that leaves room between the tubes.
  double suitableScale = 1;
};

/// A radius is never less than this share of the wider one, or of a typical tube's.
constexpr float ThinnestShare = 0.02F;
/// Joints nearer than this share of a typical radius count as one: their chord is mostly noise.
constexpr float ShortestShare = 0.05F;

/// Gives `lines`, which come from `fibers` and have the typical radius, elliptical sections with
/// radii of `scale` times the two minor eigenvalues.
void MakeElliptic(Lines& lines, const FiberSet& fibers, const TensorSource& tensorAt, double scale);

}
