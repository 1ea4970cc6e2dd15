#include "Metrology/Core/Inspection/Patchwork.h"

#include "Common/Core/Parallel.h"

namespace tomotract::inspection
{

Patchwork::Patchwork(Surface given)
  : surface(std::move(given))
  , neighbors(ConnectAndOrient(this->surface))
  , normals(this->surface.Count())
  , areas(this->surface.Count())
  , triangleMarks(this->surface.Count())
  , pointMarks(this->surface.points.size())
{
  ForEach(this->surface.Count(),
    [this](Index triangle)
    {
      this->normals[triangle] = Unit(this->surface.AreaNormal(triangle));
      this->areas[triangle] = this->surface.AreaOf(triangle);
    });
}

bool Patchwork::Fits(Index triangle, const Shape& shape, double tolerance) const
{
  const Matrix3 corners = this->surface.CornersOf(triangle);
  const auto isNear = [&](const Vector& corner)
  { return std::abs(shape.Gap(corner)) <= tolerance; };
  return std::ranges::all_of(corners, isNear) &&
    (Dot(this->normals[triangle], shape.NormalAt(corners[0])) > SoftCosine ||
      this->areas[triangle] <= 0.75 * tolerance * this->surface.LongestEdge(triangle));
}

double Patchwork::AreaOf(const Region& region) const
{
  double area = 0;
  for (const Index triangle : region)
  {
    area += this->areas[triangle];
  }
  return area;
}

double Patchwork::BorderOf(const Region& region)
{
  this->triangleMarks.Reset(region);
  double length = 0;
  for (const Index triangle : region)
  {
    for (int edge = 0; edge < 3; ++edge)
    {
      const Index other = this->neighbors[triangle][edge];
      if (other == None || !this->triangleMarks.Has(other))
      {
        length += this->surface.EdgeLength(triangle, edge);
      }
    }
  }
  return length;
}

std::vector<Index> Patchwork::CornersOf(const Region& region)
{
  std::vector<Index> corners;
  this->pointMarks.Clear();
  for (const Index triangle : region)
  {
    for (const Index corner : this->surface.triangles[triangle])
    {
      if (this->pointMarks.Add(corner))
      {
        corners.push_back(corner);
      }
    }
  }
  return corners;
}

Evidence Patchwork::EvidenceOf(const Region& region, std::size_t limit)
{
  Evidence evidence;
  Region some(std::min(limit, region.size()));
  for (std::size_t at = 0; at < some.size(); ++at)
  {
    some[at] = region[at * region.size() / some.size()];
    evidence.centers.push_back(this->surface.CenterOf(some[at]));
    evidence.normals.push_back(this->surface.AreaNormal(some[at]));
  }
  for (const Index corner : this->CornersOf(some))
  {
    evidence.points.push_back(this->surface.points[corner]);
  }
  return evidence;
}

}
