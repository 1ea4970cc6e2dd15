#include "Images/Core/Phantom/PartSurface.h"

#include "Common/Core/Errors.h"
#include "Images/Core/Memory.h"

#include <algorithm>
#include <numbers>

namespace tomotract::scan
{
namespace
{

constexpr VertexId CornerCount = 9;

/// How many chords a quarter of a circle needs. A chord of angle a lies r a^2 / 8 inside its arc.
double ChordsPerQuarter(double radius, double tolerance)
{
  return std::max(4.0, std::ceil(std::numbers::pi / 2 / std::sqrt(8 * tolerance / radius)));
}

void AddQuad(PreciseMesh& mesh, VertexId a, VertexId b, VertexId c, VertexId d)
{
  mesh.triangles.push_back({ a, b, c });
  mesh.triangles.push_back({ a, c, d });
}

void AddBoredBody(PreciseMesh& mesh, const PhantomPart& part, VertexId perQuarter)
{
  const std::array<Vector, CornerCount> corners = part.Corners();
  mesh.points.assign(corners.begin(), corners.end());
  AddQuad(mesh, 0, 2, 3, 1);
  AddQuad(mesh, 0, 4, 6, 2);
  AddQuad(mesh, 1, 3, 7, 5);
  mesh.triangles.insert(
    mesh.triangles.end(), { { 4, 5, 8 }, { 5, 7, 8 }, { 7, 6, 8 }, { 6, 4, 8 } });

  // The bore's rims alternate in the list: the front one at -y, and the back one at +y.
  const VertexId count = 4 * perQuarter;
  const double radius = part.Options().boreDiameter / 2;
  const auto front = [&](VertexId step) { return CornerCount + 2 * (step % count); };
  const auto addToBothFaces = [&](const Triangle& atFront)
  {
    const auto behind = [&](VertexId id) { return id + (id < CornerCount ? 2 : 1); };
    mesh.triangles.push_back(atFront);
    mesh.triangles.push_back({ behind(atFront[0]), behind(atFront[2]), behind(atFront[1]) });
  };
  constexpr VertexId cornerOfQuarter[] = { 5, 4, 0, 1, 5 };
  for (VertexId step = 0; step < count; ++step)
  {
    const double angle =
      2 * std::numbers::pi * static_cast<double>(step) / static_cast<double>(count);
    for (const double y : { -PhantomPart::HalfSide, PhantomPart::HalfSide })
    {
      mesh.points.push_back(
        part.ToWorld({ radius * std::cos(angle), y, radius * std::sin(angle) }));
    }
    AddQuad(mesh, front(step), front(step + 1), front(step + 1) + 1, front(step) + 1);
    const VertexId quarter = step / perQuarter;
    addToBothFaces({ cornerOfQuarter[quarter], front(step + 1), front(step) });
    if ((step + 1) % perQuarter == 0)
    {
      addToBothFaces({ cornerOfQuarter[quarter], cornerOfQuarter[quarter + 1], front(step + 1) });
    }
  }
}

/// Turns a closed outline about the bore's axis. Its corners are a radius and a place along y.
void AddTurnedBody(PreciseMesh& mesh, const PhantomPart& part,
  std::span<const std::array<double, 2>> outline, VertexId perQuarter)
{
  const VertexId count = 4 * perQuarter;
  std::vector<VertexId> firsts;
  for (const auto& [radius, y] : outline)
  {
    firsts.push_back(static_cast<VertexId>(mesh.points.size()));
    for (VertexId step = 0; step < (radius > 0 ? count : 1); ++step)
    {
      const double angle =
        2 * std::numbers::pi * static_cast<double>(step) / static_cast<double>(count);
      mesh.points.push_back(
        part.ToWorld({ radius * std::cos(angle), y, radius * std::sin(angle) }));
    }
  }
  const auto at = [&](std::size_t corner, VertexId step)
  {
    return firsts[corner % firsts.size()] +
      (outline[corner % firsts.size()][0] > 0 ? step % count : 0);
  };
  for (std::size_t corner = 0; corner < outline.size(); ++corner)
  {
    for (VertexId step = 0; step < count; ++step)
    {
      AddQuad(mesh, at(corner, step), at(corner + 1, step), at(corner + 1, step + 1),
        at(corner, step + 1));
    }
  }
  std::erase_if(mesh.triangles,
    [](const Triangle& one) { return one[0] == one[1] || one[1] == one[2] || one[2] == one[0]; });
}

void AddPore(PreciseMesh& mesh, const PartBoundary& pore, VertexId perQuarter)
{
  const auto top = static_cast<VertexId>(mesh.points.size());
  const VertexId around = 4 * perQuarter;
  const VertexId rings = 2 * perQuarter - 1;
  const double stepAngle = std::numbers::pi / 2 / static_cast<double>(perQuarter);
  mesh.points.push_back(pore.point + Vector{ 0, 0, 1 } * pore.radius);
  mesh.points.push_back(pore.point + Vector{ 0, 0, -1 } * pore.radius);
  const auto at = [&](VertexId ring, VertexId step)
  { return top + 2 + ring * around + step % around; };
  for (VertexId ring = 0; ring < rings; ++ring)
  {
    const double polar = stepAngle * static_cast<double>(ring + 1);
    for (VertexId step = 0; step < around; ++step)
    {
      const double turn = stepAngle * static_cast<double>(step);
      mesh.points.push_back(pore.point +
        Vector{
          std::sin(polar) * std::cos(turn), std::sin(polar) * std::sin(turn), std::cos(polar) } *
          pore.radius);
      if (ring > 0)
      {
        AddQuad(
          mesh, at(ring - 1, step), at(ring - 1, step + 1), at(ring, step + 1), at(ring, step));
      }
    }
  }
  for (VertexId step = 0; step < around; ++step)
  {
    mesh.triangles.push_back({ top, at(0, step + 1), at(0, step) });
    mesh.triangles.push_back({ top + 1, at(rings - 1, step), at(rings - 1, step + 1) });
  }
}

}

PreciseMesh SurfaceOf(const PhantomPart& part, double toleranceMm)
{
  const PartOptions& options = part.Options();
  if (options.IsLoose())
  {
    return {};
  }
  const bool isRing = options.body == PartOptions::Body::Ring;
  const double boreChords =
    ChordsPerQuarter(isRing ? PhantomPart::HalfSide : options.boreDiameter / 2, toleranceMm);
  // A patch of a sphere sags in both of its directions.
  const double poreChords =
    options.pores > 0 ? ChordsPerQuarter(options.poreRadius, toleranceMm / 2) : 0;
  const double triangles =
    16 * (4 * boreChords + static_cast<double>(options.pores) * poreChords * poreChords);
  // Here and in the caller's copy, with room for the vectors to grow.
  constexpr double bytesPerTriangle = 120;
  RequireMemory(triangles * bytesPerTriangle, "The phantom's surface");
  if (triangles > INT32_MAX)
  {
    throw Error("The phantom's surface would have more than 2 billion triangles.");
  }

  PreciseMesh mesh;
  const auto addRod = [&](double inner, double outer, double half)
  {
    const std::array<std::array<double, 2>, 4> outline{ { { inner, -half }, { outer, -half },
      { outer, half }, { inner, half } } };
    AddTurnedBody(mesh, part, outline, static_cast<VertexId>(boreChords));
  };
  isRing ? addRod(options.boreDiameter / 2, PhantomPart::HalfSide, PhantomPart::HalfSide)
         : AddBoredBody(mesh, part, static_cast<VertexId>(boreChords));
  if (options.pinDiameter > 0)
  {
    addRod(0, options.pinDiameter / 2, PhantomPart::HalfPinLength);
  }
  for (const PartBoundary& boundary : part.Boundaries())
  {
    if (boundary.shape == PartBoundary::Shape::Sphere)
    {
      AddPore(mesh, boundary, static_cast<VertexId>(poreChords));
    }
  }
  return mesh;
}

}
