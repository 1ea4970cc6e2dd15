#include "Fibers/Core/Measures/MeasureFibers.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/NumberText.h"
#include "Common/Core/Math/Vector.h"
#include "Fibers/Core/Measures/FiberRuns.h"

namespace tomotract
{
namespace
{

/// Chords end at the fiber's own points. Ends between them would measure the corners of a polygon,
/// and not the curve that it stands for.
class CurvatureMeter
{
public:
  CurvatureMeter(double chordLength, double pointError)
    : scale(chordLength)
    , shortest(chordLength * 2 / 3)
    , tolerance(pointError)
  {
  }

  double Mean(std::span<const Point> fiber)
  {
    if (fiber.size() < 3)
    {
      return 0;
    }
    this->Load(fiber);
    const std::size_t last = fiber.size() - 1;
    double sum = 0;
    double weights = 0;
    std::size_t behind = 0;
    std::size_t ahead = 0;
    for (std::size_t at = 1; at < last; ++at)
    {
      if (this->Path(0, at) < this->shortest || this->Path(at, last) < this->shortest)
      {
        continue;
      }
      while (this->Misfit(behind + 1, at) <= this->Misfit(behind, at) && behind + 1 < at)
      {
        ++behind;
      }
      ahead = std::max(ahead, at + 1);
      while (ahead < last && this->Misfit(at, ahead + 1) <= this->Misfit(at, ahead))
      {
        ++ahead;
      }
      const double weight = this->Path(at - 1, at + 1);
      sum += weight * this->Curvature(behind, at, ahead);
      weights += weight;
    }
    return weights > 0 ? sum / weights : this->OfShortFiber();
  }

private:
  void Load(std::span<const Point> fiber)
  {
    this->points = fiber;
    this->along.assign(fiber.size(), 0);
    for (std::size_t at = 1; at < fiber.size(); ++at)
    {
      this->along[at] =
        this->along[at - 1] + Length(As<double>(fiber[at]) - As<double>(fiber[at - 1]));
    }
  }

  double Path(std::size_t from, std::size_t to) const
  {
    return this->along[to] - this->along[from];
  }

  /// A chord that is short enough to be noisy is worse than any that is too long.
  double Misfit(std::size_t from, std::size_t to) const
  {
    const double path = this->Path(from, to);
    return path < this->shortest ? std::numeric_limits<double>::infinity()
                                 : std::abs(path - this->scale);
  }

  /// On a circle the angle is exactly half the arc over the radius, however the arc is divided.
  double Curvature(std::size_t behind, std::size_t at, std::size_t ahead) const
  {
    const Vector in = As<double>(this->points[at]) - As<double>(this->points[behind]);
    const Vector out = As<double>(this->points[ahead]) - As<double>(this->points[at]);
    const double sine = Length(Cross(in, out));
    const double cosine = Dot(in, out);
    return sine == 0 && cosine == 0 ? 0 : 2 * std::atan2(sine, cosine) / this->Path(behind, ahead);
  }

  double OfShortFiber() const
  {
    const double half = this->along.back() / 2;
    const auto middle = std::min_element(this->along.begin() + 1, this->along.end() - 1,
      [half](double one, double other) { return std::abs(one - half) < std::abs(other - half); });
    // A chord that is within the error of its ends has no direction.
    return std::min(*middle, this->along.back() - *middle) <= 2 * this->tolerance
      ? 0
      : this->Curvature(0, middle - this->along.begin(), this->along.size() - 1);
  }

  double scale;
  double shortest;
  double tolerance;
  std::span<const Point> points;
  std::vector<double> along;
};

}

void MeasureShapes(const FiberSet& fibers, double scale, std::span<float> meanCurvatures,
  std::span<float> endpointDistances, const Monitor& monitor)
{
  if (!std::isfinite(scale) || scale < 0)
  {
    throw Error("The curvature scale is " + NumberText(scale) +
      ". It must be a positive length, or 0 for automatic.");
  }
  if (scale == 0)
  {
    scale = CurvatureScaleInTolerances * fibers.Store().Tolerance();
  }
  ForFiberRuns(fibers.FiberCount(), monitor,
    [&](std::uint64_t first, std::uint64_t end)
    {
      CurvatureMeter meter(scale, fibers.Store().Tolerance());
      std::vector<Point> points;
      for (std::uint64_t fiber = first; fiber < end; ++fiber)
      {
        fibers.Fiber(fiber).Decode(points);
        meanCurvatures[fiber] = static_cast<float>(meter.Mean(points));
        endpointDistances[fiber] = points.empty()
          ? 0
          : static_cast<float>(Length(As<double>(points.back()) - As<double>(points.front())));
      }
    });
}

}
