#include "PartLabels.h"

#include "Common/Core/Math/Sightlines.h"
#include "Common/Core/Mesh/EmbreeScene.h"
#include "PrimitiveRows.h"

#include <vtkCellArray.h>
#include <vtkIntArray.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkStringArray.h>
#include <vtkTypeUInt64Array.h>

#include <charconv>

namespace tomotract::inspection
{
namespace
{

Sightlines SightlinesAt(const EmbreeScene& scene, Point place, float gap)
{
  Sightlines open = 0;
  for (int bit = 0; bit < SightlineCount; ++bit)
  {
    const Point way = As<float>(SightlineAt(bit));
    RTCRay ray{ place[0], place[1], place[2], gap, way[0], way[1], way[2], 0, 10, ~0U, 0, 0 };
    RayContext context;
    TestOcclusion(scene.Get(), context, ray);
    open |= ray.tfar > 0 ? Sightlines{ 1 } << bit : 0;
  }
  return open;
}

}

std::string RoundedText(double value, double uncertainty)
{
  const int decimals = uncertainty > 0
    ? std::clamp(static_cast<int>(std::ceil(0.3 - std::log10(uncertainty))), 0, 12)
    : 3;
  char text[400];
  return { text,
    std::to_chars(text, std::end(text), value, std::chars_format::fixed, decimals).ptr };
}

std::vector<PartLabel> LabelsOf(std::span<const Primitive> primitives, const Surface& part)
{
  constexpr std::size_t MostLabels = 200;
  constexpr std::size_t MostAnchors = 40;
  const double resolution = 2e-4 * part.Extent().Diagonal();
  std::vector<PartLabel> labels;
  for (const Primitive& primitive : primitives.first(std::min(primitives.size(), MostLabels)))
  {
    const Shape& shape = primitive.shape;
    PartLabel& label = labels.emplace_back();
    label.text = std::to_string(labels.size() - 1) + " " +
      (primitive.isFreeForm ? "Free form" : NameOf(shape.kind));
    if (shape.kind == Kind::Cone)
    {
      label.text.append(" ")
        .append(RoundedText(shape.slant * 360 / std::numbers::pi, 0.2))
        .append("\u00B0");
    }
    else if (shape.kind != Kind::Plane)
    {
      label.text.append(" \u00D8").append(RoundedText(2 * shape.radius, resolution));
    }
    Surface own;
    for (std::size_t at = 0; at < primitive.triangles.size();
         at += primitive.triangles.size() / 2000 + 1)
    {
      const auto first = static_cast<Index>(own.points.size());
      std::ranges::copy(part.CornersOf(primitive.triangles[at]), std::back_inserter(own.points));
      own.triangles.push_back({ first, first + 1, first + 2 });
    }
    std::ranges::transform(
      SamplesOf(own, MostAnchors), std::back_inserter(label.anchors), &Sample::point);
  }
  return labels;
}

void WriteLabels(
  std::span<const PartLabel> labels, const Surface& part, double gap, vtkPolyData* output)
{
  const Frame frame(part.Extent());
  Mesh mesh{ {}, part.triangles };
  std::ranges::transform(part.points, std::back_inserter(mesh.points),
    [&](const Vector& point) { return As<float>(frame.ToLocal(point)); });
  const EmbreeScene scene(mesh);
  vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  vtkNew<vtkCellArray> vertices;
  auto* texts = AddArray<vtkStringArray>(output->GetPointData(), "Label");
  auto* ids = AddArray<vtkIntArray>(output->GetPointData(), "LabelId");
  auto* verdicts = AddArray<vtkIntArray>(output->GetPointData(), "Verdict");
  auto* sightlines = AddArray<vtkTypeUInt64Array>(output->GetPointData(), "Sightlines");
  for (int id = 0; id < std::ssize(labels); ++id)
  {
    const PartLabel& label = labels[id];
    std::vector<Sightlines> open;
    std::ranges::transform(label.anchors, std::back_inserter(open),
      [&](const Vector& anchor)
      {
        return SightlinesAt(
          scene, As<float>(frame.ToLocal(anchor)), static_cast<float>(1e-4 + gap / frame.unit));
      });
    // A failure must show even if it is buried, as a bore is that was never drilled.
    const bool isBuried = label.verdict == PartLabel::Verdict::Fails &&
      std::ranges::all_of(open, [](Sightlines own) { return own == 0; });
    for (std::size_t at = 0; at < open.size(); ++at)
    {
      vertices->InsertNextCell({ points->InsertNextPoint(label.anchors[at].data()) });
      texts->InsertNextValue(label.text);
      ids->InsertNextValue(id);
      verdicts->InsertNextValue(static_cast<int>(label.verdict));
      sightlines->InsertNextValue(isBuried ? ~Sightlines{ 0 } : open[at]);
    }
  }
  output->SetPoints(points);
  output->SetVerts(vertices);
}

}
