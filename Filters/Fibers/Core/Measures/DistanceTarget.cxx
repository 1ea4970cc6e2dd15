#include "Fibers/Core/Measures/DistanceTarget.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/NumberText.h"
#include "Common/Core/Math/Vector.h"
#include "Fibers/Core/Codec/Fiblet.h"

namespace tomotract
{
namespace
{

constexpr double Infinite = std::numeric_limits<double>::infinity();

struct Facet
{
  Facet(const Simplices& simplices, std::uint32_t index)
    : a(simplices.points[simplices.corners[index][0]])
    , b(simplices.points[simplices.corners[index][1]])
    , c(simplices.points[simplices.corners[index][2]])
  {
  }

  /// Zero for a triangle so thin that its normal is rounding error. Its edges then stand for it.
  Vector Normal() const
  {
    const Vector normal = Cross(this->b - this->a, this->c - this->a);
    const double sides = Squared(this->b - this->a) * Squared(this->c - this->a);
    return Squared(normal) > 1e-20 * sides ? normal : Vector{};
  }

  /// True if `point` is in the prism over the triangle.
  bool Covers(const Vector& point, const Vector& normal) const
  {
    return Dot(normal, Cross(this->b - this->a, point - this->a)) > 0 &&
      Dot(normal, Cross(this->c - this->b, point - this->b)) > 0 &&
      Dot(normal, Cross(this->a - this->c, point - this->c)) > 0;
  }

  Vector a;
  Vector b;
  Vector c;
};

double SquaredGap(const Facet& triangle, const Vector& point)
{
  if (const Vector normal = triangle.Normal(); triangle.Covers(point, normal))
  {
    const double height = Dot(normal, point - triangle.a);
    return height * height / Squared(normal);
  }
  return std::min({ SquaredGapToSegment(point, triangle.a, triangle.b),
    SquaredGapToSegment(point, triangle.b, triangle.c),
    SquaredGapToSegment(point, triangle.c, triangle.a) });
}

/// Between a segment and an edge, where the nearest points are not at the ends of either.
double SquaredGapAcross(const Vector& from, const Vector& to, const Vector& a, const Vector& b)
{
  const Vector normal = Cross(to - from, b - a);
  if (Squared(normal) == 0)
  {
    return Infinite;
  }
  const double share = Dot(Cross(a - from, b - a), normal) / Squared(normal);
  return SquaredGapToSegment(from + std::clamp(share, 0.0, 1.0) * (to - from), a, b);
}

/// It may be too great where the nearest point of the segment is one of its ends.
double SquaredGap(const Facet& triangle, const Vector& from, const Vector& to)
{
  const Vector normal = triangle.Normal();
  const double before = Dot(normal, from - triangle.a);
  const double after = Dot(normal, to - triangle.a);
  if ((before < 0) != (after < 0) &&
    triangle.Covers(from + before / (before - after) * (to - from), normal))
  {
    return 0;
  }
  return std::min(
    { SquaredGapToSegment(triangle.a, from, to), SquaredGapToSegment(triangle.b, from, to),
      SquaredGapToSegment(triangle.c, from, to), SquaredGapAcross(from, to, triangle.a, triangle.b),
      SquaredGapAcross(from, to, triangle.b, triangle.c),
      SquaredGapAcross(from, to, triangle.c, triangle.a) });
}

/// Narrows a sphere around the middle of a segment, which may have no length. What is nearer to the
/// segment than to both of its ends lies beside it, and so within a right triangle's hypotenuse.
struct Search
{
  double Run(const TriangleTree& tree, double limit)
  {
    const double squaredLimit = limit * limit;
    this->leastSquared = squaredLimit;
    const Vector middle = (this->from + this->to) * 0.5;
    tree.Search(
      middle, this->SquaredRadius(), [this](std::uint32_t index) { return this->Visit(index); });
    return this->leastSquared < squaredLimit ? std::sqrt(this->leastSquared) : limit;
  }

  double SquaredRadius() const { return this->leastSquared + Squared(this->to - this->from) / 4; }

  /// True if a plane across the way to the triangle parts it from the sphere. From afar, the boxes
  /// of hundreds of triangles reach into the sphere, and this turns most of them away cheaply.
  bool IsBeyond(const Facet& triangle) const
  {
    const Vector middle = (this->from + this->to) * 0.5;
    const Vector way = triangle.a - middle;
    const double squared = Squared(way);
    const double nearest =
      std::min({ squared, Dot(way, triangle.b - middle), Dot(way, triangle.c - middle) });
    return nearest > 0 && nearest * nearest > this->SquaredRadius() * squared;
  }

  double Visit(std::uint32_t index)
  {
    if (const Facet triangle(this->simplices, index); !this->IsBeyond(triangle))
    {
      this->leastSquared = std::min(this->leastSquared,
        this->from == this->to ? SquaredGap(triangle, this->from)
                               : SquaredGap(triangle, this->from, this->to));
    }
    return this->SquaredRadius();
  }

  const Simplices& simplices;
  Vector from;
  Vector to;
  double leastSquared = Infinite;
};

Simplices Checked(Simplices simplices)
{
  if (simplices.corners.empty())
  {
    throw Error("The target is empty, so there is nothing to measure the distance to.");
  }
  for (const Simplices::Corners& corners : simplices.corners)
  {
    for (const std::uint32_t corner : corners)
    {
      if (!std::ranges::all_of(
            simplices.points[corner], [](double part) { return std::abs(part) <= MaxCoordinate; }))
      {
        throw Error("The target has a coordinate that is not finite, or is beyond " +
          NumberText(MaxCoordinate) + ".");
      }
    }
  }
  return simplices;
}

}

DistanceTarget::DistanceTarget(Simplices given)
  : simplices(Checked(std::move(given)))
  , tree(static_cast<std::uint32_t>(this->simplices.corners.size()),
      [this](std::uint32_t index)
      {
        const auto& [a, b, c] = this->simplices.corners[index];
        const std::vector<Vector>& points = this->simplices.points;
        return std::array{ points[a], points[b], points[c] };
      })
{
}

double DistanceTarget::FromPoint(const Point& point, double limit) const
{
  return this->FromSegment(point, point, limit);
}

double DistanceTarget::FromSegment(const Point& from, const Point& to, double limit) const
{
  Search search{ this->simplices, As<double>(from), As<double>(to) };
  return search.Run(this->tree, limit);
}

}
