#include "Metrology/Core/Inspection/FitPrimitives.h"

#include "Common/Core/Errors.h"
#include "Common/Core/MonitorPart.h"
#include "Common/Core/Parallel.h"
#include "Metrology/Core/Inspection/Faces.h"
#include "Metrology/Core/Inspection/MinimumZone.h"
#include "Metrology/Core/Inspection/WholeFit.h"

#include <numeric>

namespace tomotract::inspection
{
namespace
{

/// The step of the numbers that the coordinates were stored in.
double RoundingOf(std::span<const Vector> points)
{
  double largest = 0;
  bool isSingle = true;
  for (const Vector& point : points)
  {
    for (const double coordinate : point)
    {
      largest = std::max(largest, std::abs(coordinate));
      isSingle = isSingle && static_cast<float>(coordinate) == coordinate;
    }
  }
  return largest * (isSingle ? 0x1p-24 : 0x1p-53);
}

Primitive Measure(const Surface& surface, Face face, const Frame& frame)
{
  Primitive primitive;
  Shape& shape = primitive.shape = face.shape;
  Range gaps;
  Range along;
  for (const Vector& point : face.points)
  {
    gaps.Add(shape.Gap(point));
    along.Add(Dot(point - shape.center, shape.direction));
  }
  primitive.formError = gaps.Size() * frame.unit;
  primitive.minimumZone = MinimumZone(shape, face.points) * frame.unit;
  primitive.rms = shape.RmsOf(face.points) * frame.unit;

  double area = 0;
  Vector moment{};
  for (const Index triangle : face.triangles)
  {
    area += surface.AreaOf(triangle);
    moment += surface.CenterOf(triangle) * surface.AreaOf(triangle);
    for (const Vector& corner : surface.CornersOf(triangle))
    {
      along.Add(Dot(corner - shape.center, shape.direction));
    }
  }
  primitive.area = area * frame.unit * frame.unit;
  if (shape.kind == Kind::Plane)
  {
    const Vector middle = area > 0 ? moment * (1 / area) : MeanOf(face.points);
    shape.center = middle - shape.direction * shape.Gap(middle);
  }
  else if (shape.kind == Kind::Cylinder || shape.kind == Kind::Cone)
  {
    shape.center += shape.direction * along.Middle();
    shape.radius += std::tan(shape.slant) * along.Middle();
    primitive.length = along.Size() * frame.unit;
  }
  if (shape.kind == Kind::Cylinder || shape.kind == Kind::Torus)
  {
    const double largest =
      std::ranges::max(shape.direction, {}, [](double value) { return std::abs(value); });
    shape.direction = shape.direction * std::copysign(1.0, largest);
  }
  shape.center = frame.ToWorld(shape.center);
  shape.radius *= frame.unit;
  shape.tube *= frame.unit;
  primitive.triangles = std::move(face.triangles);
  return primitive;
}

}

Primitive FitPrimitive(Kind kind, Surface surface)
{
  const Frame frame(BoundsOf(surface.points));
  surface.MoveInto(frame);
  Face face;
  face.shape = FitToAllPoints(kind, surface);
  face.points = surface.points;
  face.triangles.resize(surface.Count());
  std::iota(face.triangles.begin(), face.triangles.end(), 0);
  return Measure(surface, std::move(face), frame);
}

Primitives FindPrimitives(
  Surface surface, double tolerance, double leastArea, const Monitor& monitor)
{
  const Frame frame(surface.Extent());
  const double rounding = RoundingOf(surface.points) / frame.unit;
  surface.MoveInto(frame);
  if (!(surface.Area() > 0))
  {
    throw Error("The input has no faces with an area. Points need Reconstruct Surface first, and "
                "solid cells Extract Surface.");
  }
  Patchwork mesh(std::move(surface));
  monitor.Progress(0.2);
  const Texture texture(mesh, rounding, tolerance / frame.unit);
  std::vector<Face> faces =
    (texture.isFaceted ? FacesOfFacets : FacesOfScan)(mesh, texture, PartOf(monitor, 0.2, 0.9));
  if (!texture.isFaceted)
  {
    SettleFaces(mesh, texture, faces);
  }

  Primitives primitives{ {}, texture.tolerance * frame.unit };
  primitives.found.resize(faces.size());
  ForEachJob(
    faces.size(),
    [&](std::size_t at)
    { primitives.found[at] = Measure(mesh.surface, std::move(faces[at]), frame); },
    PartOf(monitor, 0.9, 1));
  std::erase_if(
    primitives.found, [=](const Primitive& primitive) { return primitive.area < leastArea; });
  std::ranges::stable_sort(primitives.found, std::greater(), &Primitive::area);
  return primitives;
}

Relation RelationOf(const Primitive& first, const Primitive& second, double parallelDegrees)
{
  if (first.shape.kind > second.shape.kind)
  {
    return RelationOf(second, first, parallelDegrees);
  }
  const Shape& a = first.shape;
  const Shape& b = second.shape;
  if (b.kind == Kind::Sphere)
  {
    return { NotANumber,
      a.kind == Kind::Plane ? std::abs(a.Gap(b.center)) : Length(a.Radial(b.center)) };
  }
  const double degrees = AngleBetween(a.direction, b.direction) / Degree;
  const double acute = std::min(degrees, 180 - degrees);
  if (a.kind != b.kind)
  {
    return { 90 - acute, 90 - acute <= parallelDegrees ? std::abs(a.Gap(b.center)) : NotANumber };
  }
  const Vector way = b.center - a.center;
  // The larger of two has the surer direction.
  const Vector common =
    Unit(a.direction + b.direction * ((degrees > 90 ? -1 : 1) * second.area / first.area));
  if (a.kind == Kind::Plane)
  {
    return { degrees, acute <= parallelDegrees ? std::abs(Dot(way, common)) : NotANumber };
  }
  return { acute,
    acute <= parallelDegrees ? Length(Cross(way, common))
                             : std::abs(Dot(way, Unit(Cross(a.direction, b.direction)))) };
}

}
