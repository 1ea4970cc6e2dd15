#include "Fibers/Core/Phantom/PhantomAnatomy.h"

#include <cmath>
#include <numbers>

namespace tomotract
{
namespace
{

/// SplitMix64. The standard library's distributions differ from one implementation to the next.
class Random
{
public:
  Random(std::uint32_t seed, std::uint64_t stream)
    : state(Mix(Mix(seed) + stream))
  {
  }

  std::uint64_t Next() { return Mix(this->state += 0x9E3779B97F4A7C15U); }
  float Between(float low, float high)
  {
    return low + (high - low) * std::ldexp(static_cast<float>(this->Next() >> 40U), -24);
  }
  /// Bell-shaped, with a deviation of 1 on each axis and no far outliers.
  Point Scatter()
  {
    Point offset{};
    for (float& part : offset)
    {
      for (int term = 0; term < 3; ++term)
      {
        part += this->Between(-1, 1);
      }
    }
    return offset;
  }

private:
  static std::uint64_t Mix(std::uint64_t bits)
  {
    bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31U);
  }

  std::uint64_t state;
};

Point Toward(const Point& from, const Point& to, float share)
{
  return { std::lerp(from[0], to[0], share), std::lerp(from[1], to[1], share),
    std::lerp(from[2], to[2], share) };
}

Point Mirrored(const Point& point)
{
  return { -point[0], point[1], point[2] };
}

float Radians(float degrees)
{
  return degrees * std::numbers::pi_v<float> / 180;
}

constexpr Point Core = { 24, -16, 12 };

/// A point of the right cortex. `around` is 0° at the front, 90° at the top and 180° at the back;
/// `outward` is 0° at the midline and 90° at the side.
Point Cortex(float around, float outward)
{
  constexpr float outline[] = { 84, 80, 70, 66, 70, 78, 86, 58, 42, 48, 56, 58, 84, 80 };
  const float place = (around - 360 * std::floor(around / 360)) / 30;
  const auto index = static_cast<int>(place);
  const float radius = std::cos(Radians(outward)) *
    std::lerp(outline[index], outline[index + 1], place - static_cast<float>(index));
  const float forward = radius * std::cos(Radians(around));
  return { 4 + (63 - 0.1F * forward) * std::sin(Radians(outward)), Core[1] + forward,
    8 + radius * std::sin(Radians(around)) };
}

struct Lobe
{
  float around[2];
  float outward[2];

  Point Pick(Random& random) const
  {
    const float angle = random.Between(this->around[0], this->around[1]);
    return Cortex(angle, random.Between(this->outward[0], this->outward[1]));
  }
};

constexpr Lobe Frontal = { { -15, 50 }, { 15, 65 } };
constexpr Lobe Parietal = { { 95, 150 }, { 25, 70 } };
constexpr Lobe Occipital = { { 160, 200 }, { 5, 45 } };
constexpr Lobe Temporal = { { 240, 315 }, { 35, 70 } };

/// Joins two points of the cortex by way of two deep ones.
ControlPoints Join(const Point& from, const Point& first, const Point& second, const Point& to)
{
  return { from, Toward(from, Core, 0.3F), first, second, Toward(to, Core, 0.3F), to };
}

ControlPoints Commissure(Random& random)
{
  const float around = random.Between(-10, 195);
  const Point end = Cortex(around, random.Between(4, 32));
  const Point arch = { 20, -12 + 26 * std::cos(Radians(around)),
    4 + 8 * std::sin(Radians(around)) };
  const Point bend = Toward(end, { 34, arch[1], arch[2] }, 0.55F);
  return { end, bend, arch, Mirrored(arch), Mirrored(bend), Mirrored(end) };
}

ControlPoints Projection(Random& random)
{
  const Point end = Lobe{ { 35, 140 }, { 8, 55 } }.Pick(random);
  const float x = random.Between(1, 6);
  const float y = random.Between(-4, 4);
  return { { { x, -38 + y, -68 }, { x, -30 + y, -45 }, { x, -14 + y, -20 },
    { 30, -16 + 0.3F * end[1], 5 }, Toward(end, Core, 0.45F), end } };
}

ControlPoints Association(Random& random)
{
  const Point front = Frontal.Pick(random);
  const Point back = Occipital.Pick(random);
  const Point side = Temporal.Pick(random);
  switch (random.Next() % 5)
  {
    case 0:
      return Join(front, { 36, -35, 52 }, { 44, -85, 12 }, side);
    case 1:
      return Join(front, { 32, 0, 34 }, { 34, -35, 36 }, Parietal.Pick(random));
    case 2:
      return Join(front, { 28, 10, -18 }, { 44, -45, -6 }, back);
    case 3:
      return Join(side, { 46, -30, -14 }, { 40, -60, -4 }, back);
    default:
      return Join(front, { 24, 12, -4 }, { 36, -8, -14 }, side);
  }
}

/// A U under the cortex, from one fold to a near one.
ControlPoints ShortArc(Random& random)
{
  const float around = random.Between(-25, 320);
  const float outward = std::asin(random.Between(0.03F, 0.99F)) / Radians(1);
  const float heading = Radians(random.Between(0, 360));
  const float reach = random.Between(20, 42);
  const Point from = Cortex(around, outward);
  const Point to =
    Cortex(around + reach * std::cos(heading) / std::max(std::cos(Radians(outward)), 0.3F),
      std::abs(outward + reach * std::sin(heading)));
  const float depth = random.Between(0.15F, 0.4F);
  const Point first = Toward(from, Core, depth);
  const Point second = Toward(to, Core, depth);
  return { from, Toward(from, first, 0.8F), first, second, Toward(to, second, 0.8F), to };
}

ControlPoints Cerebellar(Random& random)
{
  const float azimuth = Radians(random.Between(-10, 85));
  const float elevation = Radians(random.Between(-65, 25));
  const Point center = { 18, -58, -34 };
  const Point end = { center[0] + 32 * std::sin(azimuth) * std::cos(elevation),
    center[1] - 28 * std::cos(azimuth) * std::cos(elevation),
    center[2] + 20 * std::sin(elevation) };
  const float z = random.Between(-38, -26);
  return { { { -4, -16, z }, { 14, -12, z }, { 22, -32, z }, center, Toward(center, end, 0.5F),
    end } };
}

}

PhantomAnatomy::PhantomAnatomy(std::uint32_t phantomSeed)
  : seed(phantomSeed)
{
  const std::pair<ControlPoints (*)(Random&), int> families[] = { { Commissure, 36 },
    { Projection, 30 }, { Association, 56 }, { ShortArc, 150 }, { Cerebellar, 22 } };
  Random random(phantomSeed, 0);
  for (const auto& [make, count] : families)
  {
    for (int index = 0; index < 2 * count; ++index)
    {
      ControlPoints& bundle = this->bundles.emplace_back(make(random));
      // Bundles bend into the folds of the cortex, and do not run straight out.
      for (const int control : { 1, 4 })
      {
        const Point bend = random.Scatter();
        for (int axis = 0; axis < 3; ++axis)
        {
          bundle[control][axis] += (make == Projection && control == 1 ? 1.0F : 6.0F) * bend[axis];
        }
      }
      for (Point& point : bundle)
      {
        point = index % 2 == 0 ? point : Mirrored(point);
      }
    }
  }
}

ControlPoints PhantomAnatomy::Fiber(std::uint64_t index) const
{
  Random random(this->seed, index + 1);
  ControlPoints controls = this->bundles[random.Next() % this->bundles.size()];
  // A fiber keeps its place in the bundle, and fans out at the ends.
  constexpr float fanMm[] = { 1.5F, 0.7F, 0.7F, 0.7F, 0.7F, 1.5F };
  const Point place = random.Scatter();
  for (std::size_t control = 0; control < controls.size(); ++control)
  {
    const Point stray = random.Scatter();
    for (int axis = 0; axis < 3; ++axis)
    {
      controls[control][axis] += 1.0F * place[axis] + fanMm[control] * stray[axis];
    }
  }
  return controls;
}

}
