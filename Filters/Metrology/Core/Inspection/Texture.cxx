#include "Metrology/Core/Inspection/Texture.h"

#include "Common/Core/Math/Quantile.h"

namespace tomotract::inspection
{
namespace
{

/// No scan would give such a triangle.
bool IsCoarse(const Patchwork& mesh, Index triangle, double longest)
{
  return mesh.surface.LongestEdge(triangle) > longest;
}

bool IsAtCrease(const Patchwork& mesh, Index triangle)
{
  return std::ranges::any_of(mesh.neighbors[triangle],
    [&](Index other)
    { return other != None && Dot(mesh.normals[triangle], mesh.normals[other]) < 0.3; });
}

/// It is in one plane with a neighbor, or is a face by itself.
bool IsOfFacet(const Patchwork& mesh, Index triangle, double flatness)
{
  const Shape plane{ Kind::Plane, mesh.surface.CenterOf(triangle), mesh.normals[triangle] };
  bool isAlone = true;
  for (const Index other : mesh.neighbors[triangle])
  {
    if (other != None && mesh.IsSoft(triangle, other))
    {
      if (mesh.Fits(other, plane, flatness))
      {
        return true;
      }
      isAlone = false;
    }
  }
  return isAlone;
}

/// The residual of the best shape, in the patch of `size` triangles that is at `percent` by it.
double ResidualOf(
  Patchwork& mesh, std::span<const Sample> samples, std::size_t size, std::size_t percent)
{
  std::vector<double> residuals;
  for (const Sample& sample : samples)
  {
    const Region patch = mesh.Grow(
      { sample.triangle }, size, [&](Index from, Index to) { return mesh.IsSoft(from, to); });
    const Evidence evidence = mesh.EvidenceOf(patch, size);
    double least = Infinite;
    for (const Kind kind : { Kind::Plane, Kind::Cylinder, Kind::Sphere })
    {
      if (const std::optional<Shape> shape = FitShape(kind, evidence))
      {
        least = std::min(least, shape->RmsOf(evidence.points));
      }
    }
    if (evidence.points.size() >= 12)
    {
      residuals.push_back(least);
    }
  }
  std::ranges::sort(residuals);
  return residuals.empty() ? 0 : residuals[residuals.size() * percent / 100];
}

}

Texture::Texture(Patchwork& mesh, double rounding, double wanted)
  : isAutomatic(wanted == 0)
{
  constexpr std::size_t SampleCount = 2000;
  const Surface& surface = mesh.surface;
  std::vector<double> edges;
  edges.reserve(SampleCount);
  for (std::size_t at = 0; at < SampleCount; ++at)
  {
    edges.push_back(surface.LongestEdge(static_cast<Index>(at * surface.Count() / SampleCount)));
  }
  const double usualEdge = Median(edges);
  // An oblique surface has about three triangles for the area of a voxel's side.
  this->spacing = std::sqrt(3 * surface.Area() / surface.Count());

  const double size = surface.Extent().Diagonal();
  const std::vector<Sample> samples = SamplesOf(surface, SampleCount);
  Region coarse;
  Region atCreases;
  for (const Sample& sample : samples)
  {
    if (IsCoarse(mesh, sample.triangle, std::min(6 * usualEdge, size / 8)))
    {
      coarse.push_back(sample.triangle);
    }
    if (IsAtCrease(mesh, sample.triangle))
    {
      atCreases.push_back(sample.triangle);
    }
  }
  if (atCreases.size() > SampleCount / 2)
  {
    coarse = atCreases;
  }
  const bool isEven = coarse.size() < SampleCount / 50;
  const auto isFacetedWithin = [&](double limit)
  {
    const auto isOfFacet = [&](Index triangle) { return IsOfFacet(mesh, triangle, limit); };
    return !isEven && 3 * std::ranges::count_if(coarse, isOfFacet) > std::ssize(coarse);
  };
  // Text files often have six digits.
  const double exact = std::max(5e-6 * size, 4 * rounding);
  this->flatness = isFacetedWithin(exact) ? exact : std::max(exact, wanted);
  // Those of a pointed cone have no neighbor in their plane.
  const auto isHuge = [&](const Sample& sample)
  { return IsCoarse(mesh, sample.triangle, size / 4); };
  this->isFaceted = isFacetedWithin(this->flatness) ||
    2 * std::ranges::count_if(samples, isHuge) > std::ssize(samples);
  if (this->isFaceted)
  {
    this->tolerance = this->isAutomatic ? exact : wanted;
    return;
  }
  // Small patches miss some of the noise. Large ones reach around the edges of a small part.
  const auto some = std::span(samples).first(200);
  this->noise = std::min(ResidualOf(mesh, some, 150, 25), 1.6 * ResidualOf(mesh, some, 40, 15));
  // A scan's errors vary slowly too, which small patches do not show.
  const double drift = (isEven ? 0.15 : 0.02) * this->spacing;
  this->tolerance = this->isAutomatic ? std::max({ 7 * this->noise, drift, exact }) : wanted;
}

}
