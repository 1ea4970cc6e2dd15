#include "Metrology/Core/Inspection/Faces.h"

#include "Common/Core/Math/Quantile.h"
#include "Metrology/Core/Inspection/Fillets.h"
#include "Metrology/Core/Inspection/TurnedShapes.h"

#include <map>

namespace tomotract::inspection
{
namespace
{

/// In spacings. Blur bends a face this far from where it leaves the tolerance.
constexpr double Margin = 2.5;
constexpr double SmoothBorder = 15 * Degree;

/// Its neighbors have taken nearly all of it.
bool IsScrap(const Face& face)
{
  return face.triangles.size() < 12;
}

/// For each point, the way along edges to the nearest border, but at most `most`.
std::vector<double> DepthsOf(
  const Patchwork& mesh, std::span<const Face> faces, std::span<const Index> faceOf, double most)
{
  const Surface& surface = mesh.surface;
  std::vector<double> depths(surface.points.size(), most);
  for (Index triangle = 0; triangle < surface.Count(); ++triangle)
  {
    for (int edge = 0; edge < 3 && faceOf[triangle] != None; ++edge)
    {
      const Index other = mesh.neighbors[triangle][edge];
      const Index beyond = other == None ? None : faceOf[other];
      for (int end = 0; end < 2 && beyond != faceOf[triangle]; ++end)
      {
        const Index point = surface.triangles[triangle][(edge + end) % 3];
        const auto normalOf = [&](Index face)
        { return faces[face].shape.NormalAt(surface.points[point]); };
        // Blur hardly moves a smooth border, and a fillet needs all of its arc.
        const bool isSmooth = beyond != None &&
          AngleBetween(normalOf(beyond), normalOf(faceOf[triangle])) < SmoothBorder;
        depths[point] = std::min(depths[point], isSmooth ? 0.7 * most : 0);
      }
    }
  }
  for (int round = 0; round < 6; ++round)
  {
    for (Index triangle = 0; triangle < surface.Count(); ++triangle)
    {
      const Triangle& corners = surface.triangles[triangle];
      for (int edge = 0; edge < 3 && faceOf[triangle] != None; ++edge)
      {
        if (const double from = depths[corners[edge]]; from < most)
        {
          double& to = depths[corners[(edge + 1) % 3]];
          to = std::min(to, from + surface.EdgeLength(triangle, edge));
        }
      }
    }
  }
  return depths;
}

void FitInsides(
  Patchwork& mesh, std::span<const Index> faceOf, double margin, std::vector<Face>& faces)
{
  const std::vector<double> depths = DepthsOf(mesh, faces, faceOf, margin);
  for (Face& face : faces)
  {
    if (IsScrap(face))
    {
      continue;
    }
    const std::vector<Index> corners = mesh.CornersOf(face.triangles);
    std::vector<double> own(corners.size());
    std::ranges::transform(corners, own.begin(), [&](Index corner) { return depths[corner]; });
    // A narrow face keeps the inner half of its points.
    const double least = Median(own);
    face.points.clear();
    for (const Index corner : corners)
    {
      if (depths[corner] >= least)
      {
        face.points.push_back(mesh.surface.points[corner]);
      }
    }
    face.shape = Refit(face.shape, face.points, 20);
  }
}

/// A face that was found early has taken a strip of each neighbor that meets it at a slight angle.
void MoveBorders(const Patchwork& mesh, std::span<const Face> faces, std::vector<Index>& faceOf)
{
  const auto misfit = [&](Index triangle, Index face)
  { return faces[face].shape.RmsOf(mesh.surface.CornersOf(triangle)); };
  std::vector<Index> stack;
  for (Index start = 0; start < mesh.surface.Count(); ++start)
  {
    for (stack.push_back(start); !stack.empty();)
    {
      const Index triangle = stack.back();
      const Index face = faceOf[triangle];
      stack.pop_back();
      for (const Index other : mesh.neighbors[triangle])
      {
        if (face != None && other != None && faceOf[other] != None && faceOf[other] != face &&
          misfit(other, face) < misfit(other, faceOf[other]))
        {
          faceOf[other] = face;
          stack.push_back(other);
        }
      }
    }
  }
}

/// The rounded rims of a chamfer have made it look like a band of a sphere.
void DoubtSphere(Patchwork& mesh, double spacing, Face& face)
{
  if (IsScrap(face) || face.shape.kind != Kind::Sphere)
  {
    return;
  }
  const Vector center = MeanOf(face.points);
  const Vector axis = Spread(face.points, center).axes[2];
  std::vector<Vector> middle = face.points;
  std::ranges::sort(
    middle, {}, [&](const Vector& point) { return std::abs(Dot(point - center, axis)); });
  middle.resize(middle.size() * 3 / 5);
  Shape cone = Refit(GuessAbout(Kind::Cone, face.shape.center, axis, middle), middle, 20);
  cone.isHole = face.shape.isHole;
  const bool isBetter = cone.RmsOf(middle) < Refit(face.shape, middle, 5).RmsOf(middle) &&
    cone.RmsOf(face.points) < 2 * face.shape.RmsOf(face.points);
  face.shape = isBetter ? cone : face.shape;
  // Blur leaves a narrow chamfer just as round.
  const auto isOffAxis = [&](const Vector& point)
  { return Length(cone.Radial(point)) > 2 * spacing; };
  if (!isBetter && std::ranges::all_of(face.points, isOffAxis) &&
    2 * mesh.AreaOf(face.triangles) < 9 * spacing * mesh.BorderOf(face.triangles))
  {
    face.triangles.clear();
  }
}

void BlendFillets(
  const Patchwork& mesh, std::span<const Index> faceOf, double spacing, std::vector<Face>& faces)
{
  for (Face& face : faces)
  {
    std::map<Index, std::vector<Vector>> borders;
    for (const Index triangle : face.triangles)
    {
      for (const Index other : mesh.neighbors[triangle])
      {
        const Index beyond = other == None ? None : faceOf[other];
        if (beyond != None && beyond != faceOf[triangle] && !IsScrap(faces[beyond]) &&
          IsBlend(face.shape, faces[beyond].shape, mesh.surface.CenterOf(triangle), SmoothBorder))
        {
          borders[beyond].push_back(mesh.surface.CenterOf(triangle));
        }
      }
    }
    std::vector<Blend> blends;
    for (auto& [beyond, places] : borders)
    {
      blends.insert(blends.end(), places.size() > 8 ? 1 : 0, { faces[beyond].shape, places });
    }
    if (!IsScrap(face) && !blends.empty())
    {
      const Shape blended = Blended(face.shape, face.points, blends);
      face.shape = BearOut(face.points, blended, face.shape, spacing) ? blended : face.shape;
    }
  }
}

}

void SettleFaces(Patchwork& mesh, const Texture& texture, std::vector<Face>& faces)
{
  std::vector<Index> faceOf(mesh.surface.Count(), None);
  for (Index face = 0; face < faces.size(); ++face)
  {
    for (const Index triangle : faces[face].triangles)
    {
      faceOf[triangle] = face;
    }
  }
  FitInsides(mesh, faceOf, Margin * texture.spacing, faces);
  std::ranges::for_each(faces, [&](Face& face) { DoubtSphere(mesh, texture.spacing, face); });
  std::ranges::replace_if(
    faceOf, [&](Index face) { return face != None && faces[face].triangles.empty(); }, None);
  for (int round = 0; round < 2; ++round)
  {
    MoveBorders(mesh, faces, faceOf);
    for (Face& face : faces)
    {
      face.triangles.clear();
    }
    for (Index triangle = 0; triangle < mesh.surface.Count(); ++triangle)
    {
      if (faceOf[triangle] != None)
      {
        faces[faceOf[triangle]].triangles.push_back(triangle);
      }
    }
    FitInsides(mesh, faceOf, Margin * texture.spacing, faces);
  }
  if (mesh.surface.isUnblurred)
  {
    BlendFillets(mesh, faceOf, texture.spacing, faces);
  }
  std::erase_if(faces, IsScrap);
}

}
