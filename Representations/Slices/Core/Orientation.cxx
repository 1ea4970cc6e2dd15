#include "Representations/Slices/Core/Orientation.h"

namespace tomotract::slices
{

Matrix3 Orientation::Frame() const
{
  const auto isUsable = [](const Vector& axis) { return IsFinite(axis) && Length(axis) > 1e-9; };
  const Vector z = isUsable(Unit(this->zAxis)) ? Unit(this->zAxis) : Vector{ 0, 0, 1 };
  for (const Vector& wanted : { Unit(this->xAxis), Vector{ 1, 0, 0 } })
  {
    if (const Vector across = wanted - z * Dot(wanted, z); isUsable(across))
    {
      return { Unit(across), Cross(z, Unit(across)), z };
    }
  }
  return FrameAbout(z);
}

ScreenAxes Orientation::AxesOf(Plane plane) const
{
  const auto [x, y, z] = this->Frame();
  if (plane == Plane::Sagittal)
  {
    return { this->isAnatomical ? -y : y, z };
  }
  return { this->isAnatomical && this->isRadiological ? -x : x, plane == Plane::Axial ? y : z };
}

std::string Orientation::NameOfAxis(int axis) const
{
  const bool isTurned = this->Frame()[axis][axis] < 1 - 1e-12;
  return std::string{ "xyz"[axis], '\'' }.substr(0, isTurned ? 2 : 1);
}

std::string Orientation::NameOfDirection(const Vector& direction) const
{
  const Vector parts = this->isAnatomical ? direction : this->Frame() * direction;
  std::array<int, 3> axes{ 0, 1, 2 };
  std::ranges::stable_sort(axes, {}, [&](int axis) { return -std::abs(parts[axis]); });
  if (!this->isAnatomical)
  {
    return std::string(parts[axes[0]] < 0 ? 1 : 0, '-').append(this->NameOfAxis(axes[0]));
  }
  std::string letters;
  for (const int axis : axes)
  {
    constexpr double NotablePart = 0.35;
    if (std::abs(parts[axis]) > NotablePart)
    {
      letters += (parts[axis] > 0 ? "RAS" : "LPI")[axis];
    }
  }
  return letters;
}

PreciseBox OnScreen(const PreciseBox& box, const Vector& origin, const ScreenAxes& axes)
{
  const Matrix3 toScreen{ axes.right, axes.up, axes.ToViewer() };
  return box.Mapped([&](const Vector& corner) { return toScreen * (corner - origin); });
}

Matrix3 NearestToWorld(const Matrix3& directions)
{
  std::array<int, 3> order{ 0, 1, 2 };
  Matrix3 best{};
  double bestSum = -1;
  do
  {
    Matrix3 frame{};
    double sum = 0;
    for (int axis = 0; axis < 3; ++axis)
    {
      const Vector direction = Unit(directions[order[axis]]);
      frame[axis] = direction[axis] < 0 ? -direction : direction;
      sum += frame[axis][axis];
    }
    if (sum > bestSum)
    {
      best = frame;
      bestSum = sum;
    }
  } while (std::ranges::next_permutation(order).found);
  return Orientation{ best[0], best[2] }.Frame();
}

}
