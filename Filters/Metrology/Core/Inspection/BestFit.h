#pragma once

#include "Metrology/Core/Inspection/Reference.h"

namespace tomotract::inspection
{

struct Pose
{
  Vector operator()(const Vector& point) const { return this->rotation * point + this->shift; }

  Matrix3 rotation{ Vector{ 1, 0, 0 }, Vector{ 0, 1, 0 }, Vector{ 0, 0, 1 } };
  Vector shift{};
};

/// The rigid motion that lays `part`, which has at least one point, best onto the reference, from
/// any pose. What matches nothing there has no say. Where a symmetry leaves the choice, a part that
/// is already turned as the model is stays so. Both are in the reference's Frame.
Pose BestFit(const Surface& part, const Reference& reference, const Monitor& monitor);

}
