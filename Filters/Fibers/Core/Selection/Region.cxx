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

Slab SlabOf(const Shape& shape, std::size_t axis, double low, double high)
{
  const double* row = &shape.toOwnSpace[4 * axis];
  return { { row[0], row[1], row[2] }, row[3], low, high };
}

}

std::unique_ptr<Region> MakeRegion(const Shape& shape)
{
  switch (shape.kind)
  {
    case Shape::Kind::Sphere:
      return std::make_unique<Sphere>(shape.center, shape.radius);
    case Shape::Kind::Box:
      return std::make_unique<SlabIntersection<3>>(
        std::array{ SlabOf(shape, 0, 0, 1), SlabOf(shape, 1, 0, 1), SlabOf(shape, 2, 0, 1) });
    case Shape::Kind::Plane:
      return std::make_unique<SlabIntersection<1>>(
        std::array{ SlabOf(shape, 0, -std::numeric_limits<double>::infinity(), 0) });
    default:
      throw Error("The region is not a sphere, a box or a plane.");
  }
}

std::unique_ptr<Region> MakeSlabRegion(const Shape& plane, double thickness)
{
  if (!std::isfinite(thickness) || thickness < 0)
  {
    throw Error("The slab's thickness is negative or not finite: " + NumberText(thickness) + ".");
  }
  return std::make_unique<SlabIntersection<1>>(
    std::array{ SlabOf(plane, 0, -thickness / 2, thickness / 2) });
}

}
