#include "Representations/Cortex/Core/DeepStructures.h"

#include "Cortex/Core/MeshGraph.h"
#include "Cortex/Core/Structures.h"
#include "Materials/Core/LabelMeshes.h"

namespace tomotract::cortex
{

std::unique_ptr<DeepStructures> DeepStructures::Of(const FloatVolume& segmentation)
{
  std::vector<std::uint8_t> mask(segmentation.values.size());
  materials::BodyShape body{ .label = 1, .voxels = { segmentation.grid.size, {} } };
  std::size_t at = 0;
  ForVoxelsIn({ {}, segmentation.grid.size },
    [&](const Index& voxel)
    {
      const float label = segmentation.values[at];
      mask[at] = label != 0 && IsDeepStructure(label) ? 1 : 0;
      for (std::size_t axis = 0; axis < 3 && mask[at] != 0; ++axis)
      {
        body.voxels.first[axis] = std::min(body.voxels.first[axis], voxel[axis]);
        body.voxels.end[axis] = std::max(body.voxels.end[axis], voxel[axis] + 1);
      }
      ++at;
    });
  if (body.voxels.end[0] == 0)
  {
    return nullptr;
  }
  Mesh mesh = materials::MeshesOf(
    *VolumeInMemory(segmentation.grid, ScalarType::UInt8, mask.data()), { &body, 1 }, {})
                .mesh;
  mesh.points = MeshGraph(mesh).Smoothed(mesh.points, 8);
  std::ranges::transform(mesh.points, mesh.points.begin(),
    [&](const Point& index) { return As<float>(segmentation.grid.PositionOf(As<double>(index))); });
  if (segmentation.grid.Determinant() < 0)
  {
    std::ranges::for_each(mesh.triangles, std::ranges::reverse);
  }
  return std::make_unique<DeepStructures>(std::move(mesh));
}

DeepStructures::DeepStructures(Mesh mesh)
  : sheet(std::move(mesh))
{
  std::ranges::for_each(
    this->sheet.mesh.points, [this](const Point& point) { this->bounds.Add(point); });
}

void DeepStructures::Trace(
  const Dissection& dissection, std::span<const Ray> rays, std::span<Layers> layers) const
{
  std::vector<RTCRayHit> queries(rays.size());
  std::vector<Stretch> kept(rays.size());
  for (std::size_t part = 0; part < (dissection.cuts.sphere ? 2 : 1); ++part)
  {
    for (std::size_t index = 0; index < rays.size(); ++index)
    {
      const auto& [start, direction, length] = rays[index];
      const std::optional<Plane>& midline = dissection.midline;
      kept[index] = dissection.cuts.Kept(rays[index])[part];
      kept[index] = midline
        ? Below(kept[index], midline->Height(start), Dot(midline->normal, direction))
        : kept[index];
      const bool isDone = layers[index].deep.Exists() || kept[index].IsEmpty();
      queries[index].ray = { start[0], start[1], start[2], isDone ? 0 : kept[index].from,
        direction[0], direction[1], direction[2], 0, isDone ? -1 : Never, UINT32_MAX, 0, 0 };
      queries[index].hit.geomID = RTC_INVALID_GEOMETRY_ID;
    }
    IntersectCoherentRays(this->sheet.rays.Get(), queries);
    for (std::size_t index = 0; index < rays.size(); ++index)
    {
      const auto& [ray, hit] = queries[index];
      Layer& deep = layers[index].deep;
      if (hit.geomID == RTC_INVALID_GEOMETRY_ID)
      {
        continue;
      }
      if (Dot(Point{ hit.Ng_x, hit.Ng_y, hit.Ng_z }, rays[index].direction) > 0 &&
        kept[index].from > 0)
      {
        const Point place = rays[index].At(kept[index].from);
        const bool isCut = dissection.cuts.Depth(place) > -0.01F || !dissection.midline;
        deep = { Layer::Kind::WhiteCap, 0, kept[index].from,
          isCut ? dissection.cuts.NormalAt(place) : dissection.midline.value().normal };
      }
      else if (ray.tfar <= kept[index].to)
      {
        deep = { Layer::Kind::DeepSurface, 0, ray.tfar, {}, this->sheet.mesh.triangles[hit.primID],
          hit.u, hit.v };
        deep.normal = Unit(deep.Interpolate(this->sheet.normals));
      }
    }
  }
}

}
