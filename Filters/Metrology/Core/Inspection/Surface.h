#pragma once

#include "Common/Core/Mesh/Mesh.h"
#include "Metrology/Core/Inspection/Spread.h"

namespace tomotract::inspection
{

using Index = std::uint32_t;
constexpr Index None = std::numeric_limits<Index>::max();

/// Takes world space to where the cores work: a part is about the origin, and of size 1 to 2.
struct Frame
{
  explicit Frame(const PreciseBox& bounds);

  Vector ToLocal(const Vector& point) const { return (point - this->origin) * (1 / this->unit); }
  Vector ToWorld(const Vector& point) const { return point * this->unit + this->origin; }

  Vector origin{};
  /// A power of two, so that scaling rounds nothing.
  double unit = 1;
};

/// Triangles, or bare points.
struct Surface : PreciseMesh
{
  Matrix3 CornersOf(Index triangle) const
  {
    const auto& [a, b, c] = this->triangles[triangle];
    return { this->points[a], this->points[b], this->points[c] };
  }
  /// Its length is the area.
  Vector AreaNormal(Index triangle) const
  {
    const auto [a, b, c] = this->CornersOf(triangle);
    return Cross(b - a, c - a) * 0.5;
  }
  double AreaOf(Index triangle) const { return Length(this->AreaNormal(triangle)); }
  Vector CenterOf(Index triangle) const
  {
    const auto [a, b, c] = this->CornersOf(triangle);
    return (a + b + c) * (1.0 / 3);
  }
  /// Edge i runs from corner i to the next.
  double EdgeLength(Index triangle, int edge) const
  {
    const Triangle& corners = this->triangles[triangle];
    return Length(this->points[corners[edge]] - this->points[corners[(edge + 1) % 3]]);
  }
  double LongestEdge(Index triangle) const
  {
    const auto [a, b, c] = this->CornersOf(triangle);
    return std::sqrt(std::max({ Squared(b - a), Squared(c - b), Squared(a - c) }));
  }
  Index Count() const { return static_cast<Index>(this->triangles.size()); }

  void MoveInto(const Frame& frame);
  /// The bounds of the triangles, or of the points if there are none.
  PreciseBox Extent() const;
  double Area() const;
  /// Of length 1, or 0 for a point with no triangle.
  std::vector<Vector> PointNormals() const;

  /// It lies on the cap that closes a part at its scan's border.
  bool IsOnCap(Index point) const
  {
    return point < this->capPoints.size() && this->capPoints[point];
  }
  bool IsOfCap(Index triangle) const
  {
    return std::ranges::any_of(
      this->triangles[triangle], [this](Index point) { return this->IsOnCap(point); });
  }

  /// It may be empty.
  std::vector<bool> capPoints{};
  /// The pull of its scan's blur on round faces has been undone.
  bool isUnblurred = false;
};

struct Sample
{
  Vector point{};
  /// None for a bare point.
  Index triangle = None;
};

/// Spread evenly over the area, and always the same. The first few of them are spread too. A
/// surface with no area gives its points, and no more than it has.
std::vector<Sample> SamplesOf(const Surface& surface, std::size_t count);

}
