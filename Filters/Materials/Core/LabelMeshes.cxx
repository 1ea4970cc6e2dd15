#include "Materials/Core/LabelMeshes.h"

#include "Common/Core/Parallel.h"
#include "Images/Core/Memory.h"
#include "Materials/Core/ComputedVolume.h"
#include "Metrology/Core/Contouring.h"
#include "Metrology/Core/Smoothing.h"

namespace tomotract::materials
{
namespace
{

Mesh MeshOf(const Volume& labels, const BodyShape& shape)
{
  const metrology::Smoothing smoothing(0.8F);
  const VoxelRange box = Grown(shape.voxels, 1);
  // Computed in blocks, so that a label as large as an octree takes no more memory than its mesh.
  const auto fill = [&](const VoxelRange& inBox, std::span<std::byte> bytes)
  {
    const VoxelRange part{ inBox.first + box.first, inBox.end + box.first };
    metrology::Patch smooth(Grown(part, smoothing.Margin()));
    const std::vector<std::int64_t> values = ReadLabels(labels, smooth.Voxels());
    std::ranges::transform(values, smooth.Values().begin(),
      [&](std::int64_t value) { return value == shape.label ? 1.0F : 0.0F; });
    smoothing.Apply(smooth);
    float* next = AsValues<float>(bytes).data();
    ForVoxelsIn(part,
      [&](const Index& voxel)
      {
        const bool isOwn = values[smooth.PlaceOf(voxel)] == shape.label;
        *next++ = isOwn ? std::max(smooth.At(voxel), 0.6F) : std::min(smooth.At(voxel), 0.4F);
      });
  };
  Mesh mesh = metrology::Contour(*ComputedVolume({ SizeOf(box) }, ScalarType::Float32, fill),
    { .air = 0, .threshold = 0.5, .material = 1 }, metrology::ContourKind::Primal, {});
  for (Point& point : mesh.points)
  {
    point += As<float>(box.first);
  }
  return mesh;
}

}

LabeledMesh MeshesOf(
  const Volume& labels, std::span<const BodyShape> shapes, const Monitor& monitor)
{
  double area = 0;
  std::ranges::for_each(shapes, [&](const BodyShape& shape) { area += shape.area; });
  constexpr double BytesPerVoxelSide = 300;
  tomotract::scan::RequireMemory(
    BytesPerVoxelSide * area / std::pow(std::abs(labels.Grid().Determinant()), 2.0 / 3),
    "The mesh of the labels");
  std::vector<Mesh> meshes(shapes.size());
  ForEachJob(
    shapes.size(), [&](std::size_t at) { meshes[at] = MeshOf(labels, shapes[at]); }, monitor);
  LabeledMesh all;
  for (std::uint32_t body = 0; body < meshes.size(); ++body)
  {
    const Mesh own = std::move(meshes[body]);
    const auto first = static_cast<VertexId>(all.mesh.points.size());
    std::ranges::copy(own.points, std::back_inserter(all.mesh.points));
    for (const auto& [a, b, c] : own.triangles)
    {
      all.mesh.triangles.push_back({ first + a, first + b, first + c });
    }
    all.bodies.resize(all.mesh.triangles.size(), body);
  }
  return all;
}

}
