#include "Metrology/Core/Plan/ModelFaces.h"

#include "Common/Core/Io/NumberText.h"
#include "Common/Core/Io/Text.h"
#include "Common/Core/Parallel.h"

#include <set>
#include <utility>

namespace tomotract::inspection
{
namespace
{

bool LiesOn(const Surface& model, const Primitive& face, const Primitive& other)
{
  constexpr double Tolerance = 2e-5;
  const auto isOn = [&](Index triangle)
  {
    return std::ranges::all_of(model.CornersOf(triangle),
      [&](const Vector& point) { return std::abs(other.shape.Gap(point)) < Tolerance; });
  };
  return face.shape.kind != Kind::Plane && face.shape.kind == other.shape.kind &&
    face.shape.isHole == other.shape.isHole && std::ranges::all_of(face.triangles, isOn);
}

}

ModelFaces::ModelFaces(const Reference& reference, std::span<const int> ids, const Monitor& monitor)
{
  const Surface& model = reference.GetSurface();
  for (Index triangle = 0; triangle < model.Count() && !ids.empty(); ++triangle)
  {
    this->idOfTriangle.push_back(ids[reference.OriginOf(triangle)]);
  }
  std::map<int, Shape> known;
  if (this->idOfTriangle.empty())
  {
    const std::vector<Primitive> found = FindPrimitives(model, 0, 0, monitor).found;
    this->idOfTriangle.assign(model.Count(), static_cast<int>(found.size()));
    for (int id = 0; id < std::ssize(found); ++id)
    {
      known[id] = found[id].shape;
      std::ranges::for_each(
        found[id].triangles, [&](Index triangle) { this->idOfTriangle[triangle] = id; });
    }
  }
  std::vector<int> firstAtPoint(model.points.size(), -1);
  std::set<std::pair<int, int>> touching;
  for (Index triangle = 0; triangle < model.Count(); ++triangle)
  {
    const int id = this->idOfTriangle[triangle];
    this->faceOfId[id] = id;
    this->faces[id].triangles.push_back(triangle);
    for (const Index corner : model.triangles[triangle])
    {
      const int other = std::exchange(firstAtPoint[corner], id);
      touching.insert(std::minmax(other < 0 ? id : other, id));
    }
  }
  std::vector<std::pair<const int, Primitive>*> all;
  std::ranges::transform(this->faces, std::back_inserter(all), [](auto& entry) { return &entry; });
  ForEachJob(all.size(),
    [&](std::size_t at)
    {
      auto& [id, face] = *all[at];
      face = ExactPrimitive(model, std::move(face.triangles),
        known.contains(id) ? std::optional(known.at(id)) : std::nullopt);
    },
    {});
  const auto rootOf = [this](int id)
  {
    while (this->faceOfId[id] != id)
    {
      id = this->faceOfId[id];
    }
    return id;
  };
  for (const auto& [one, other] : touching)
  {
    const auto [first, second] = std::minmax({ rootOf(one), rootOf(other) });
    if (Primitive& kept = this->faces[first];
        first != second && LiesOn(model, this->faces[second], kept))
    {
      std::ranges::copy(this->faces[second].triangles, std::back_inserter(kept.triangles));
      kept = ExactPrimitive(model, std::move(kept.triangles), kept.shape);
      this->faces.erase(second);
      this->faceOfId[second] = first;
    }
  }
  for (auto& [id, face] : this->faceOfId)
  {
    face = rootOf(id);
  }
}

std::optional<int> ModelFaces::FaceOfId(int id) const
{
  const auto found = this->faceOfId.find(id);
  return found == this->faceOfId.end() ? std::nullopt : std::optional(found->second);
}

std::string DraftPlan(const ModelFaces& faces, const Frame& frame, std::string_view unit)
{
  constexpr std::size_t MostFaces = 60;
  std::vector<std::pair<int, const Primitive*>> largest;
  std::ranges::transform(faces.All(), std::back_inserter(largest),
    [](const auto& entry) { return std::pair(entry.first, &entry.second); });
  std::ranges::stable_sort(
    largest, std::greater(), [](const auto& entry) { return entry.second->area; });
  largest.resize(std::min(largest.size(), MostFaces));
  const std::string tolerance =
    NumberText(2 * std::pow(10, std::round(std::log10(frame.unit / 1000))));
  const auto nameOf = [](int id, const Primitive& face)
  { return (face.isFreeForm ? "form" : Lowered(NameOf(face.shape.kind))) + std::to_string(id); };

  std::string names;
  std::string checks;
  const auto check = [&](const std::string& start) { checks += start + tolerance + "\n"; };
  std::string datums;
  std::vector<Vector> directions;
  for (const auto& [id, face] : largest)
  {
    const Shape& shape = face->shape;
    const std::string name = nameOf(id, *face);
    const Vector center = frame.ToWorld(shape.center);
    const auto rough = [&](int axis)
    { return NumberText(std::round(center[axis] * 1000) / 1000 + 0.0); };
    names += "face " + name + " " + std::to_string(id) + "  # about " + rough(0) + " " + rough(1) +
      " " + rough(2) + "\n";
    if (shape.kind == Kind::Cylinder || shape.kind == Kind::Sphere)
    {
      check("diameter " + name + " " + NumberText(2 * shape.radius * frame.unit) + " ±");
    }
    if (face->isFreeForm || shape.kind > Kind::Cylinder)
    {
      continue;
    }
    check((shape.kind == Kind::Plane ? "flatness " : "cylindricity ") + name + " ");
    const auto isSquare = [&](const Vector& other)
    { return std::abs(Dot(other, shape.direction)) < 0.01; };
    // A small first datum would tilt the whole part.
    const double leastArea = largest[0].second->area * (directions.empty() ? 0.3 : 0.1);
    if (shape.kind == Kind::Plane && face->area > leastArea &&
      std::ranges::all_of(directions, isSquare))
    {
      directions.push_back(shape.direction);
      datums += " " + name;
    }
  }
  return "# Keep the lines that your drawing has, and give them its tolerances.\n" +
    (unit.empty() ? "" : "unit " + std::string(unit) + "\n") + "\n" + names + "\n" +
    (datums.empty() ? "" : "datums" + datums + "\n\n") + checks + "profile all " + tolerance +
    "\n\n"
    "# Further checks, for faces named A and B:\n"
    "# Width: distance A B 40 +0.1 -0.05\n"
    "# angle A B ±0.5\n"
    "# parallelism B 0.1 to A\n"
    "# perpendicularity B 0.1 to A\n"
    "# position B 0.2\n";
}

}
