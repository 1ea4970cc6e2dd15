#include "Metrology/Core/Inspection/Fillets.h"

#include "Metrology/Core/Inspection/TurnedShapes.h"

namespace tomotract::inspection
{
namespace
{

/// The place on the neighbor where the two are parallel.
Vector ContactOf(const Shape& shape, const Shape& neighbor, Vector place)
{
  const Vector center = place - shape.GradientAt(place) * (shape.Gap(place) + shape.LeastRadius());
  place = center + neighbor.NormalAt(center) * (shape.isHole ? -1 : 1) * shape.LeastRadius();
  return place - neighbor.GradientAt(place) * neighbor.Gap(place);
}

}

bool BendsEvenly(Patchwork& mesh, const Face& face, double spacing)
{
  const Shape& shape = face.shape;
  if (shape.kind != Kind::Cylinder && shape.kind != Kind::Torus)
  {
    return true;
  }
  const auto across = [&](const Vector& point)
  {
    const Vector way = shape.GradientAt(point);
    return shape.kind == Kind::Cylinder
      ? way
      : Vector{ Dot(way, Unit(shape.Radial(point))), Dot(way, shape.direction), 0 };
  };
  Evidence evidence = mesh.EvidenceOf(face.triangles, 1600);
  std::ranges::transform(evidence.centers, evidence.centers.begin(), across);
  const Vector middle = Unit(MeanOf(evidence.centers));
  const auto offCenter = [&](const Vector& point) { return -Dot(across(point), middle); };
  std::ranges::sort(evidence.points, {}, offCenter);
  if (offCenter(evidence.points.back()) > 0)
  {
    return true;
  }
  evidence.points.resize(evidence.points.size() / 2);
  // The narrower it is, the more blur evens the two out.
  const bool isNarrow = shape.LeastRadius() < 5 * spacing;
  return Refit(shape, evidence.points, 10).LeastRadius() <
    (isNarrow ? 1.02 : 1.15) * shape.LeastRadius();
}

std::optional<Shape> FitAmong(std::span<const Face> faces, Kind kind, const Evidence& evidence)
{
  std::optional<Shape> best = FitShape(kind, evidence);
  double least = best ? 1.5 * best->RmsOf(evidence.points) : Infinite;
  int tries = kind > Kind::Sphere && !evidence.centers.empty() ? 12 : 0;
  for (const Face& face : faces)
  {
    if (face.triangles.empty() || face.shape.kind != Kind::Cylinder || --tries < 0)
    {
      continue;
    }
    Shape shape = GuessAbout(kind, face.shape.center, face.shape.direction, evidence.points);
    if (const double rms = shape.RmsOf(evidence.points); rms < least)
    {
      shape.isHole = Dot(evidence.normals[0], shape.GradientAt(evidence.centers[0])) < 0;
      best = shape;
      least = rms;
    }
  }
  return best;
}

bool IsBlend(const Shape& shape, const Shape& neighbor, const Vector& place, double angle)
{
  return (shape.kind == Kind::Cylinder || shape.kind == Kind::Torus) &&
    neighbor.LeastRadius() > 1.5 * shape.LeastRadius() &&
    AngleBetween(shape.NormalAt(place), neighbor.NormalAt(place)) < angle;
}

Shape Blended(const Shape& shape, std::span<const Vector> points, std::span<const Blend> blends)
{
  Shape blended = shape;
  for (int round = 0; round < 3 && !blends.empty(); ++round)
  {
    std::vector<Vector> all(points.begin(), points.end());
    for (const Blend& blend : blends)
    {
      const std::size_t say = points.size() / blend.places.size() + 1;
      for (const Vector& place : blend.places)
      {
        all.insert(all.end(), say, ContactOf(blended, blend.neighbor, place));
      }
    }
    blended = Refit(blended, all, 5);
  }
  return blended;
}

bool BearOut(
  std::span<const Vector> points, const Shape& blended, const Shape& shape, double spacing)
{
  // What blur leaves of its pull on a fillet, in spacings.
  const double slack = std::max(0.017, 0.15 * spacing / blended.LeastRadius());
  return blended.RmsOf(points) < std::hypot(1.1 * shape.RmsOf(points), slack * spacing);
}

}
