#include "Testing/GpuKit/Scene.h"

#include <numbers>

namespace tomotract::kit
{

Camera Orbit(const PreciseBox& box, double degrees, double distance, const Camera::Pixels& size)
{
  constexpr double Degree = std::numbers::pi / 180;
  const double focal = 1 / std::tan(15 * Degree);
  const double radius = Length(box.high - box.low) / 2;
  const double away = distance * focal * radius;
  const double nearest = std::max(away - 1.2 * radius, radius / 100);
  const double farthest = away + 1.2 * radius;

  const Vector back = Unit({ std::cos(degrees * Degree), std::sin(degrees * Degree), 0.3 });
  const Vector right = Unit(Cross({ 0, 0, 1 }, back));
  const Vector up = Cross(back, right);
  const Matrix4 turn = { right[0], right[1], right[2], 0, up[0], up[1], up[2], 0, back[0], back[1],
    back[2], -away, 0, 0, 0, 1 };
  const Matrix4 perspective = { focal * size[1] / size[0], 0, 0, 0, 0, focal, 0, 0, 0, 0,
    (farthest + nearest) / (nearest - farthest), 2 * farthest * nearest / (nearest - farthest), 0,
    0, -1, 0 };
  return { Product(turn, Translation(-box.Middle())), perspective, size, size, {} };
}

std::vector<Lamp> StudioLamps()
{
  return { { Unit(Point{ 0.11F, 0.77F, 0.63F }), { 0.75F, 0.73F, 0.66F } },
    { { 0, 0, 1 }, { 0.25F, 0.25F, 0.25F } },
    { Unit(Point{ -0.04F, -0.97F, 0.25F }), { 0.23F, 0.23F, 0.25F } } };
}

}
