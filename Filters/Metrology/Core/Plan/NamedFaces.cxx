#include "Metrology/Core/Plan/NamedFaces.h"

#include <set>

namespace tomotract::inspection
{

NamedFace Resolve(const PlannedFace& planned, const Plan& plan, const InspectionInput& input,
  const ModelFaces& model)
{
  std::set<int> faces;
  for (const int id : planned.ids)
  {
    const std::optional<int> face = model.FaceOfId(id);
    if (!face)
    {
      throw plan.ErrorAt(planned.line,
        "The model has no face " + std::to_string(id) + ". Its last is " +
          std::to_string(model.GreatestId()) + ".");
    }
    faces.insert(*face);
  }
  if (planned.ids.empty())
  {
    const Foot foot = input.reference.FootOf(input.planFrame.ToLocal(planned.place), None, 0.01);
    if (foot.triangle == None)
    {
      throw plan.ErrorAt(
        planned.line, "The model has no face at that place. Give a point on the face itself.");
    }
    faces.insert(model.FaceOfTriangle(foot.triangle));
  }
  NamedFace named{ { faces.begin(), faces.end() }, model.All().at(*faces.begin()) };
  if (faces.size() > 1)
  {
    std::vector<Index> triangles;
    std::ranges::for_each(faces,
      [&](int face)
      { std::ranges::copy(model.All().at(face).triangles, std::back_inserter(triangles)); });
    named.nominal =
      ExactPrimitive(input.reference.GetSurface(), std::move(triangles), std::nullopt);
  }
  return named;
}

std::string ObjectionTo(Quantity quantity, const Primitive& first, const Primitive& second)
{
  const auto is = [](const Primitive& face, std::initializer_list<Kind> kinds)
  { return !face.isFreeForm && std::ranges::count(kinds, face.shape.kind) > 0; };
  const auto hasDirection = [&](const Primitive& face) {
    return is(face, { Kind::Plane, Kind::Cylinder, Kind::Cone });
  };
  const Relation relation = RelationOf(first, second, ExactAngle);
  const double acute = std::min(relation.degrees, 180 - relation.degrees);
  switch (quantity)
  {
    case Quantity::Diameter:
      return is(first, { Kind::Cylinder, Kind::Sphere }) ? "" : "a cylinder or a sphere";
    case Quantity::Flatness:
      return is(first, { Kind::Plane }) ? "" : "a plane";
    case Quantity::Cylindricity:
      return is(first, { Kind::Cylinder }) ? "" : "a cylinder";
    case Quantity::Distance:
      return !first.isFreeForm && !second.isFreeForm && !std::isnan(relation.distance)
        ? ""
        : "planes, axes or centers, and a plane must be parallel to the other";
    case Quantity::Angle:
      return hasDirection(first) && hasDirection(second) ? "" : "planes or axes";
    case Quantity::Parallelism:
      return hasDirection(first) && hasDirection(second) && acute < ExactAngle
        ? ""
        : "planes or axes that are parallel in the model";
    case Quantity::Perpendicularity:
      return hasDirection(first) && hasDirection(second) && acute > 90 - ExactAngle
        ? ""
        : "planes or axes that are square in the model";
    case Quantity::Position:
      return first.isFreeForm ? "a plane, an axis or a center" : "";
    default:
      return "";
  }
}

}
