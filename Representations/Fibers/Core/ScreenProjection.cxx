#include "Representations/Fibers/Core/ScreenProjection.h"

#include <cmath>

namespace tomotract
{
namespace
{

using Form = std::array<double, 4>;

Form Combination(double a, const Form& first, double b, const Form& second)
{
  Form sum{};
  for (int index = 0; index < 4; ++index)
  {
    sum[index] = a * first[index] + b * second[index];
  }
  return sum;
}

double Slope(const Form& form)
{
  return std::hypot(form[0], form[1], form[2]);
}

std::array<float, 4> ToFloats(const Form& form, double scale)
{
  return { static_cast<float>(scale * form[0]), static_cast<float>(scale * form[1]),
    static_cast<float>(scale * form[2]), static_cast<float>(scale * form[3]) };
}

}

ScreenProjection::ScreenProjection(const FiberView& view, const Box& bounds)
  : setback(view.setback)
{
  Form clip[4];
  for (std::size_t index = 0; index < 16; ++index)
  {
    clip[index / 4][index % 4] = view.modelToClip[index];
  }
  const Form& weight = clip[3];
  const double slope = Slope(weight);
  this->forms[Weight] = ToFloats(weight, 1);
  this->weightSlope = static_cast<float>(slope);

  const double halves[3] = { view.width / 2.0, view.height / 2.0, 0.5 };
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    const double half = halves[axis];
    const Form form = Combination(axis == Closeness ? -half : half, clip[axis], half, weight);
    this->forms[axis] = ToFloats(form, 1);
    const double dot = form[0] * weight[0] + form[1] * weight[1] + form[2] * weight[2];
    const double share = slope > 0 ? dot / slope / slope : 0;
    this->along[axis] = static_cast<float>(share);
    this->across[axis] = static_cast<float>(Slope(Combination(1, form, -share, weight)));

    const double reach = axis == Closeness ? 1 : 1 + RasterMarginPixels / half;
    for (std::size_t side = 0; side < 2; ++side)
    {
      const Form plane = Combination(side == 0 ? 1 : -1, clip[axis], reach, weight);
      // A transform that flattens the data can leave a plane with no slope. It rejects nothing.
      this->planes[2 * axis + side] = ToFloats(plane, Slope(plane) > 0 ? 1 / Slope(plane) : 0);
    }
  }

  for (int axis = 0; axis < 3 && !bounds.IsEmpty(); ++axis)
  {
    this->slack +=
      ProjectionRounding * std::max(std::abs(bounds.low[axis]), std::abs(bounds.high[axis]));
  }
}

}
