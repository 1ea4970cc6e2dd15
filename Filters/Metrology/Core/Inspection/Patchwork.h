#pragma once

#include "Metrology/Core/Inspection/Shape.h"
#include "Metrology/Core/Inspection/Topology.h"

#include <numbers>
#include <utility>

namespace tomotract::inspection
{

constexpr double Degree = std::numbers::pi / 180;
/// Of the greatest turn between two facets of one round face. A prism of 12 sides is a cylinder.
inline const double SoftCosine = std::cos(31 * Degree);

/// Triangles, or facets.
using Region = std::vector<Index>;

/// A region, its shape, and the points that the shape is fitted to.
struct Face
{
  Shape shape;
  Region triangles;
  std::vector<Vector> points;
};

/// A set of numbers below a bound, which is emptied in no time.
class Marks
{
public:
  explicit Marks(std::size_t bound)
    : rounds(bound)
  {
  }

  void Clear() { ++this->round; }
  void Reset(const Region& members)
  {
    this->Clear();
    for (const Index member : members)
    {
      this->Add(member);
    }
  }
  bool Has(Index index) const { return this->rounds[index] == this->round; }
  /// False if it was there.
  bool Add(Index index) { return std::exchange(this->rounds[index], this->round) != this->round; }

private:
  std::vector<std::uint32_t> rounds;
  std::uint32_t round = 1;
};

/// Widens `region`, nearest first and to about `limit` members, by the neighbors that `accepts`.
template <typename Graph, typename Accepts>
Region Flood(const Graph& graph, Marks& marks, Region region, std::size_t limit, Accepts&& accepts)
{
  marks.Reset(region);
  for (std::size_t at = 0; at < region.size() && region.size() < limit; ++at)
  {
    for (const Index next : graph[region[at]])
    {
      if (next != None && region.size() < limit && !marks.Has(next) && accepts(region[at], next))
      {
        marks.Add(next);
        region.push_back(next);
      }
    }
  }
  return region;
}

/// An oriented mesh, to be cut into regions. For one thread.
class Patchwork
{
public:
  explicit Patchwork(Surface given);

  template <typename Accepts>
  Region Grow(Region region, std::size_t limit, Accepts&& accepts)
  {
    return Flood(this->neighbors, this->triangleMarks, std::move(region), limit, accepts);
  }

  /// All corners are within `tolerance`, and the triangle faces about the same way, unless it is so
  /// thin that the tolerance can turn it.
  bool Fits(Index triangle, const Shape& shape, double tolerance) const;
  bool IsSoft(Index triangle, Index other) const
  {
    return Dot(this->normals[triangle], this->normals[other]) > SoftCosine ||
      this->areas[triangle] == 0 || this->areas[other] == 0;
  }
  double AreaOf(const Region& region) const;
  /// The length of its border.
  double BorderOf(const Region& region);
  /// Each once.
  std::vector<Index> CornersOf(const Region& region);
  /// From at most about `limit` triangles, spread over the region.
  Evidence EvidenceOf(const Region& region, std::size_t limit);

  Surface surface;
  Neighbors neighbors;
  /// Of length 1, or 0.
  std::vector<Vector> normals;
  std::vector<double> areas;

private:
  Marks triangleMarks;
  Marks pointMarks;
};

}
