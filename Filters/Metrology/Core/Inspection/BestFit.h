#pragma once

#include "Metrology/Core/Inspection/Reference.h"

namespace tomotract::inspection
{

using tomotract::AngleBetween;

struct Pose
{
  Vector operator()(const Vector& point) const { return this->rotation * point + this->shift; }

  Matrix3 rotation{ Vector{ 1, 0, 0 }, Vector{ 0, 1, 0 }, Vector{ 0, 0, 1 } };
  Vector shift{};
};

/// Of the rotation from one to the other, in radians.
inline double AngleBetween(const Pose& a, const Pose& b)
{
  const Matrix3 turn = a.rotation * Transposed(b.rotation);
  return std::acos(std::clamp((turn[0][0] + turn[1][1] + turn[2][2] - 1) / 2, -1.0, 1.0));
}

/// The rigid motion that lays `part`, which has at least one point, best onto the reference, from
/// any pose. What matches nothing there has no say. Where a symmetry leaves the choice, a part that
/// is already turned as the model is stays so. Both are in the reference's Frame.
Pose BestFit(const Surface& part, const Reference& reference, const Monitor& monitor);

}
