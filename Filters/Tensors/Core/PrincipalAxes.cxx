#include "Tensors/Core/PrincipalAxes.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Tensors/Core/PrincipalAxes.cxx"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace tomotract::HWY_NAMESPACE
{
namespace
{

namespace hn = hwy::HWY_NAMESPACE;
constexpr hn::CappedTag<double, PrincipalAxes::Capacity> dd;
using Doubles = hn::Vec<decltype(dd)>;

/// A gap between eigenvalues, as a share of the greatest, that the rounding of floats can make.
constexpr double LeastGap = 1e-5;

HWY_INLINE Doubles All(double value)
{
  return hn::Set(dd, value);
}

/// 2 cos(acos(mode) / 3), to 1e-10. As a function of the half angle's cosine it is smooth, and this
/// is its Chebyshev interpolant.
HWY_INLINE Doubles GreatestRoot(Doubles mode)
{
  const Doubles cosine = hn::Sqrt(All(0.5) + All(0.5) * mode);
  Doubles sum = All(0);
  for (const double coefficient :
    { -0.00014716988572708, 0.0011341398080381, -0.0041236927499995, 0.0096279362713596,
      -0.01681702967863, 0.0246566542961, -0.033499933182226, 0.045600186083806, -0.065824587737115,
      0.10691511057573, -0.22222215092935, 1.1547005371223, 1.0000000000037 })
  {
    sum = hn::MulAdd(sum, cosine, All(coefficient));
  }
  return sum;
}

/// As FractionalAnisotropy.
HWY_INLINE Doubles Anisotropy(Doubles first, Doubles second, Doubles third)
{
  const Doubles b = hn::Max(second, All(0));
  const Doubles c = hn::Max(third, All(0));
  const Doubles spread = (first - b) * (first - b) + (b - c) * (b - c) + (c - first) * (c - first);
  return hn::Min(hn::Sqrt(spread / (All(2) * (first * first + b * b + c * c))), All(1));
}

HWY_INLINE void FindVector(PrincipalAxes& axes, std::size_t lane)
{
  const auto part = [&](int index) HWY_ATTR { return hn::LoadU(dd, &axes.tensors[index][lane]); };
  const Doubles mean = (part(0) + part(1) + part(2)) * All(1.0 / 3);
  const Doubles xx = part(0) - mean;
  const Doubles yy = part(1) - mean;
  const Doubles zz = part(2) - mean;
  const Doubles xy = part(3);
  const Doubles yz = part(4);
  const Doubles xz = part(5);
  const Doubles variance =
    (xx * xx + yy * yy + zz * zz + All(2) * (xy * xy + yz * yz + xz * xz)) * All(1.0 / 6);
  const Doubles spread = hn::Sqrt(variance);
  const Doubles determinant =
    xx * (yy * zz - yz * yz) + xy * (yz * xz - xy * zz) + xz * (xy * yz - yy * xz);
  // In units of the spread, the eigenvalues less their mean are the roots of x³ - 3x = 2 mode.
  const Doubles root =
    GreatestRoot(hn::Max(hn::Min(determinant / (All(2) * variance * spread), All(1)), All(-1)));
  const Doubles greatest = spread * root;
  const Doubles minorGap = spread * hn::Sqrt(hn::Max(All(12) - All(3) * root * root, All(0)));
  const Doubles first = mean + greatest;
  const Doubles second = mean + (minorGap - greatest) * All(0.5);
  const Doubles third = mean - (minorGap + greatest) * All(0.5);

  // Less its greatest eigenvalue, the tensor has an adjugate whose every column is along the axis.
  const Doubles a = xx - greatest;
  const Doubles b = yy - greatest;
  const Doubles c = zz - greatest;
  const Doubles adjugate[3][3] = { { b * c - yz * yz, yz * xz - xy * c, xy * yz - b * xz },
    { yz * xz - xy * c, a * c - xz * xz, xy * xz - a * yz },
    { xy * yz - b * xz, xy * xz - a * yz, a * b - xy * xy } };
  const auto isSecond = adjugate[1][1] > adjugate[0][0];
  const auto isThird = adjugate[2][2] > hn::Max(adjugate[0][0], adjugate[1][1]);
  Doubles longest[3];
  Doubles squared = All(0);
  for (int axis = 0; axis < 3; ++axis)
  {
    longest[axis] = hn::IfThenElse(
      isThird, adjugate[2][axis], hn::IfThenElse(isSecond, adjugate[1][axis], adjugate[0][axis]));
    squared = squared + longest[axis] * longest[axis];
  }
  const auto exists = hn::And(hn::And(variance * spread > All(0), squared > All(0)),
    hn::And(first > All(0), first - second > All(LeastGap) * hn::Max(first, hn::Neg(third))));
  const Doubles scale = All(1) / hn::Sqrt(squared);
  for (int axis = 0; axis < 3; ++axis)
  {
    hn::StoreU(hn::IfThenElseZero(exists, longest[axis] * scale), dd, &axes.directions[axis][lane]);
  }
  hn::StoreU(hn::IfThenElse(exists, Anisotropy(first, second, third), All(-1)), dd,
    &axes.anisotropies[lane]);
}

}

void FindAxes(PrincipalAxes& axes, std::size_t count)
{
  for (std::size_t lane = 0; lane < count; lane += hn::Lanes(dd))
  {
    FindVector(axes, lane);
  }
}

}
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tomotract
{

HWY_EXPORT(FindAxes);

void PrincipalAxes::Find(std::size_t count)
{
  HWY_DYNAMIC_DISPATCH(FindAxes)(*this, count);
}

}
#endif
