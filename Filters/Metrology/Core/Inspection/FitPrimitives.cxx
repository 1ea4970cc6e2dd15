#include "Metrology/Core/Inspection/FitPrimitives.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Math/Quantile.h"
#include "Common/Core/MonitorPart.h"
#include "Common/Core/Parallel.h"
#include "Metrology/Core/Inspection/Faces.h"
#include "Metrology/Core/Inspection/MinimumZone.h"
#include "Metrology/Core/Inspection/Reference.h"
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

Surface InFrame(Surface surface, const Frame& frame)
{
  surface.MoveInto(frame);
  if (!(surface.Area() > 0))
  {
    throw Error("The input has no faces with an area. Points need Reconstruct Surface first, and "
                "solid cells Extract Surface.");
  }
  return surface;
}

struct Search
{
  Search(Surface surface, double tolerance, const Monitor& monitor)
    : frame(surface.Extent())
    , rounding(RoundingOf(surface.points) / this->frame.unit)
    , mesh(InFrame(std::move(surface), this->frame))
    , texture(this->mesh, this->rounding, tolerance / this->frame.unit)
  {
    monitor.Progress(0.2);
    if (this->texture.isFaceted)
    {
      this->faces = FacesOfFacets(this->mesh, this->texture, PartOf(monitor, 0.2, 1));
      return;
    }
    this->faces = FacesOfScan(this->mesh, this->texture, PartOf(monitor, 0.2, 0.6));
    if (this->texture.isAutomatic)
    {
      CompleteFaces(this->mesh, this->texture, this->faces, PartOf(monitor, 0.6, 1));
    }
    std::ranges::for_each(this->faces, [this](Face& face) { this->PreferCylinder(face); });
    SettleFaces(this->mesh, this->texture, this->faces);
    this->DropCaps();
  }

  /// A slight taper or barrel is a flaw of a cylinder, and no cone or vast torus.
  void PreferCylinder(Face& face)
  {
    if (face.shape.kind <= Kind::Sphere)
    {
      return;
    }
    const Evidence evidence = this->mesh.EvidenceOf(face.triangles, 1000);
    if (const std::optional<Shape> cylinder = FitShape(Kind::Cylinder, evidence))
    {
      const double most = face.shape.tube > 5 * cylinder->radius ? 0.02 * cylinder->radius
                                                                 : 0.06 * this->texture.spacing;
      face.shape = cylinder->RmsOf(evidence.points) < most ? *cylinder : face.shape;
    }
  }

  /// A file of triangles does not say which are caps, but nothing that was scanned is as flat.
  void DropCaps()
  {
    std::vector<double> roughness{ this->texture.noise };
    std::ranges::transform(this->faces, std::back_inserter(roughness),
      [](const Face& face) { return face.shape.RmsOf(face.points); });
    const bool isRough = Quantile(roughness, 0.75) > 3e-3 * this->texture.spacing;
    std::erase_if(this->faces,
      [&](const Face& face)
      {
        return isRough && face.shape.kind == Kind::Plane && face.points.size() > 100 &&
          face.shape.RmsOf(face.points) < 4 * this->rounding + 1e-5 * this->texture.spacing;
      });
  }

  Frame frame;
  double rounding;
  Patchwork mesh;
  Texture texture;
  std::vector<Face> faces;
};

}

Primitive FitPrimitive(std::optional<Kind> kind, Surface surface)
{
  const Frame frame(BoundsOf(surface.points));
  surface.MoveInto(frame);
  Face face;
  face.shape = kind ? FitToAllPoints(*kind, surface) : SimplestFit(surface);
  face.points = surface.points;
  face.triangles.resize(surface.Count());
  std::iota(face.triangles.begin(), face.triangles.end(), 0);
  return Measure(surface, std::move(face), frame);
}

Primitive ExactPrimitive(
  const Surface& model, std::vector<Index> triangles, std::optional<Shape> shape)
{
  Surface own;
  for (const Index triangle : triangles)
  {
    const auto first = static_cast<Index>(own.points.size());
    std::ranges::copy(model.CornersOf(triangle), std::back_inserter(own.points));
    own.triangles.push_back({ first, first + 1, first + 2 });
  }
  Primitive primitive;
  const Frame frame(own.Extent());
  const double rounding = RoundingOf(own.points) / frame.unit;
  own.MoveInto(frame);
  if (shape)
  {
    shape->center = frame.ToLocal(shape->center);
    shape->radius /= frame.unit;
    shape->tube /= frame.unit;
    // A dome is the inner sheet of a torus whose tube is wider than its ring, and a face of a cone
    // may lie beyond its tip.
    Shape inner = *shape;
    inner.radius = shape->kind > Kind::Sphere ? -shape->radius : shape->radius;
    inner.direction = shape->kind == Kind::Cone ? -shape->direction : shape->direction;
    shape = inner.RmsOf(own.points) < shape->RmsOf(own.points) ? inner : *shape;
  }
  shape = !(own.Area() > 0) ? std::nullopt
    : shape                 ? FacingAs(own, *shape)
                            : ShapeOfFacets(own, 2e-5 + 4 * rounding);
  if (shape)
  {
    Face face{ *shape, Region(own.Count()), {} };
    std::iota(face.triangles.begin(), face.triangles.end(), 0);
    primitive = Measure(own, std::move(face), frame);
    primitive.formError = primitive.minimumZone = primitive.rms = 0;
  }
  else
  {
    primitive.isFreeForm = true;
    primitive.shape.center = frame.ToWorld(MeanOf(own.points));
    primitive.area = own.Area() * frame.unit * frame.unit;
  }
  primitive.triangles = std::move(triangles);
  return primitive;
}

std::optional<Primitive> FitFaceAt(
  const Vector& place, std::optional<Kind> kind, Surface surface, const Monitor& monitor)
{
  Search search(std::move(surface), 0, monitor);
  const Surface& local = search.mesh.surface;
  const Vector point = search.frame.ToLocal(place);
  Index nearest = 0;
  double least = Infinite;
  for (Index triangle = 0; triangle < local.Count(); ++triangle)
  {
    const double gap =
      local.AreaOf(triangle) > 0 ? FootOn(local, triangle, point).squaredGap : Infinite;
    nearest = gap < least ? triangle : nearest;
    least = std::min(least, gap);
  }
  const auto face = std::ranges::find_if(
    search.faces, [&](const Face& one) { return std::ranges::count(one.triangles, nearest) > 0; });
  if (face == search.faces.end() || std::sqrt(least) > 0.1 * local.Extent().Diagonal())
  {
    return std::nullopt;
  }
  if (kind && *kind != face->shape.kind)
  {
    Surface own;
    own.points = face->points;
    const Shape shape = FitToAllPoints(*kind, own);
    own.points = local.points;
    std::ranges::transform(face->triangles, std::back_inserter(own.triangles),
      [&](Index triangle) { return local.triangles[triangle]; });
    face->shape = FacingAs(own, shape);
  }
  return Measure(local, std::move(*face), search.frame);
}

Primitives FindPrimitives(
  Surface surface, double tolerance, double leastArea, const Monitor& monitor)
{
  Search search(std::move(surface), tolerance, PartOf(monitor, 0, 0.9));
  std::vector<Face>& faces = search.faces;
  Primitives primitives{ {}, search.texture.tolerance * search.frame.unit };
  primitives.found.resize(faces.size());
  ForEachJob(
    faces.size(),
    [&](std::size_t at)
    { primitives.found[at] = Measure(search.mesh.surface, std::move(faces[at]), search.frame); },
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
  if (a.kind == Kind::Sphere && b.kind != Kind::Sphere)
  {
    return { NotANumber, Length(b.Radial(a.center)) };
  }
  if (b.kind == Kind::Sphere)
  {
    return { NotANumber,
      a.kind == Kind::Plane ? std::abs(a.Gap(b.center)) : Length(a.Radial(b.center)) };
  }
  const double degrees = AngleBetween(a.direction, b.direction) / Degree;
  const double acute = std::min(degrees, 180 - degrees);
  if (a.kind == Kind::Plane && b.kind != Kind::Plane)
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
