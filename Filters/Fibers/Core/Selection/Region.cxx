#include "Fibers/Core/Selection/Region.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/NumberText.h"
#include "Fibers/Core/Selection/SegmentMath.h"

#include <limits>

namespace tomotract
{
namespace
{

using namespace segments;

class Sphere final : public Region
{
public:
  Sphere(const Vector& sphereCenter, double radius)
    : center(sphereCenter)
    , reach(radius)
  {
  }

  Side Classify(const Vector& from, const Vector& to, double radius) const override
  {
    const Vector start = from - this->center;
    const Vector end = to - this->center;
    const Vector step = to - from;
    const double outer = (this->reach + radius) * (this->reach + radius);
    const double startSquared = Dot(start, start);
    const double endSquared = Dot(end, end);
    const double stepSquared = Dot(step, step);
    // By Stewart's theorem no point of the segment is nearer than this. It settles most capsules.
    if (std::min(startSquared, endSquared) - stepSquared / 4 > outer)
    {
      return Side::Outside;
    }
    if (const double inner = this->reach - radius;
        inner >= 0 && std::max(startSquared, endSquared) <= inner * inner)
    {
      return Side::Inside;
    }
    const double share =
      stepSquared > 0 ? std::clamp(-Dot(start, step) / stepSquared, 0.0, 1.0) : 0;
    return SquaredAt(start, step, share) > outer ? Side::Outside : Side::Unsure;
  }

  bool Contains(const Vector& position) const override
  {
    const Vector offset = position - this->center;
    return Dot(offset, offset) <= this->reach * this->reach;
  }

  void FindInside(
    const Vector& from, const Vector& to, std::vector<Stretch>& stretches) const override
  {
    const bool startsInside = this->Contains(from);
    const bool endsInside = this->Contains(to);
    if (startsInside && endsInside)
    {
      stretches.push_back({ 0, 1 });
      return;
    }
    const Vector start = from - this->center;
    const Vector step = to - from;
    const double stepSquared = Dot(step, step);
    if (stepSquared == 0)
    {
      return;
    }
    // Working from the nearest point of the line avoids the cancellation of the quadratic formula.
    const double middle = -Dot(start, step) / stepSquared;
    const double room = this->reach * this->reach - SquaredAt(start, step, middle);
    if (startsInside || endsInside || (room >= 0 && middle > 0 && middle < 1))
    {
      const double half = std::sqrt(std::max(room, 0.0) / stepSquared);
      stretches.push_back({ startsInside ? 0 : std::clamp(middle - half, 0.0, 1.0),
        endsInside ? 1 : std::clamp(middle + half, 0.0, 1.0) });
    }
  }

private:
  static double SquaredAt(const Vector& start, const Vector& step, double share)
  {
    const Vector offset = { start[0] + share * step[0], start[1] + share * step[1],
      start[2] + share * step[2] };
    return Dot(offset, offset);
  }

  Vector center;
  double reach;
};

/// Where a linear function of position is within limits.
struct Slab
{
  double At(const Vector& position) const { return Dot(this->gradient, position) + this->offset; }

  Vector gradient;
  double offset;
  double low;
  double high;
  double slope = std::sqrt(Dot(this->gradient, this->gradient));
};

template <std::size_t Count>
class SlabIntersection final : public Region
{
public:
  explicit SlabIntersection(const std::array<Slab, Count>& limits)
    : slabs(limits)
  {
  }

  Side Classify(const Vector& from, const Vector& to, double radius) const override
  {
    Stretch near{ 0, 1 };
    bool inside = true;
    for (const Slab& slab : this->slabs)
    {
      const double start = slab.At(from);
      const double end = slab.At(to);
      const double margin = radius * slab.slope;
      if (!Narrow(near, start, end, slab.low - margin, slab.high + margin))
      {
        return Side::Outside;
      }
      inside = inside && std::min(start, end) - margin >= slab.low &&
        std::max(start, end) + margin <= slab.high;
    }
    return inside ? Side::Inside : Side::Unsure;
  }

  bool Contains(const Vector& position) const override
  {
    return std::ranges::all_of(this->slabs,
      [&position](const Slab& slab)
      {
        const double value = slab.At(position);
        return value >= slab.low && value <= slab.high;
      });
  }

  void FindInside(
    const Vector& from, const Vector& to, std::vector<Stretch>& stretches) const override
  {
    Stretch stretch{ 0, 1 };
    for (const Slab& slab : this->slabs)
    {
      if (!Narrow(stretch, slab.At(from), slab.At(to), slab.low, slab.high))
      {
        return;
      }
    }
    stretches.push_back(stretch);
  }

private:
  std::array<Slab, Count> slabs;
};

std::unique_ptr<Region> BetweenHeights(
  const Vector& origin, const Vector& normal, double low, double high)
{
  if (!IsFinite(origin) || !IsFinite(normal))
  {
    throw Error("The plane's origin or normal is not finite.");
  }
  const double length = std::hypot(normal[0], normal[1], normal[2]);
  if (length == 0)
  {
    throw Error("The plane has no normal: it is (0, 0, 0).");
  }
  const Vector unit = { normal[0] / length, normal[1] / length, normal[2] / length };
  return std::make_unique<SlabIntersection<1>>(
    std::array{ Slab{ unit, -Dot(unit, origin), low, high } });
}

}

std::unique_ptr<Region> MakeSphereRegion(const Vector& center, double radius)
{
  if (!IsFinite(center) || !std::isfinite(radius))
  {
    throw Error("The sphere's center or radius is not finite.");
  }
  if (radius < 0)
  {
    throw Error("The sphere's radius is negative: " + NumberText(radius) + ".");
  }
  return std::make_unique<Sphere>(center, radius);
}

std::unique_ptr<Region> MakeBoxRegion(const std::array<double, 12>& worldToBox)
{
  if (!std::ranges::all_of(worldToBox, [](double entry) { return std::isfinite(entry); }))
  {
    throw Error("The box is flat, or its position, rotation or length is not finite.");
  }
  const auto slabOf = [&worldToBox](std::size_t axis)
  {
    const double* row = &worldToBox[4 * axis];
    return Slab{ { row[0], row[1], row[2] }, row[3], 0, 1 };
  };
  const std::array slabs = { slabOf(0), slabOf(1), slabOf(2) };
  if (Dot(slabs[0].gradient, Cross(slabs[1].gradient, slabs[2].gradient)) == 0)
  {
    throw Error("The box is not finite: its faces do not enclose it.");
  }
  return std::make_unique<SlabIntersection<3>>(slabs);
}

std::unique_ptr<Region> MakeHalfSpaceRegion(const Vector& origin, const Vector& normal)
{
  return BetweenHeights(origin, normal, -std::numeric_limits<double>::infinity(), 0);
}

std::unique_ptr<Region> MakeSlabRegion(const Vector& origin, const Vector& normal, double thickness)
{
  if (!std::isfinite(thickness) || thickness < 0)
  {
    throw Error("The slab's thickness is negative or not finite: " + NumberText(thickness) + ".");
  }
  return BetweenHeights(origin, normal, -thickness / 2, thickness / 2);
}

}
