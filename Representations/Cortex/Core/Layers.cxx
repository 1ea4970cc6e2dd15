#include "Representations/Cortex/Core/Layers.h"

namespace tomotract::cortex
{
namespace
{

using Kind = Layer::Kind;

/// What a ray finds of one surface, in both hemispheres.
struct Finding
{
  Layer nearest;
  /// The hemisphere that the ray starts in, or -1.
  int inside = -1;
};

class Tracer
{
public:
  Tracer(const CortexModel& cortex, const Dissection& left, std::span<const Ray> all)
    : model(cortex)
    , dissection(left)
    , rays(all)
  {
  }

  /// From `starts` on. A ray whose start is Never is not cast.
  std::vector<Finding> Find(int surface, const std::vector<float>& starts)
  {
    std::vector<Finding> findings(this->rays.size());
    for (std::uint8_t side = 0; side < 2; ++side)
    {
      const Sheet* sheet = this->model.SheetOf(surface, side);
      if (!sheet || !this->dissection.showsSide[side])
      {
        continue;
      }
      this->Cast(*sheet, starts, findings);
      for (std::size_t at = 0; at < this->queries.size(); ++at)
      {
        if (this->queries[at].hit.geomID != RTC_INVALID_GEOMETRY_ID)
        {
          Note(this->queries[at], *sheet, surface, side, findings[this->owners[at]]);
        }
      }
    }
    return findings;
  }

private:
  void Cast(
    const Sheet& sheet, const std::vector<float>& starts, const std::vector<Finding>& findings)
  {
    this->queries.clear();
    this->owners.clear();
    for (std::size_t index = 0; index < this->rays.size(); ++index)
    {
      if (starts[index] < Never)
      {
        const auto& [start, direction, length] = this->rays[index];
        // A ray from a cut must learn whether it is inside, wherever it would come out.
        const float end = starts[index] > 0 ? Never : findings[index].nearest.distance;
        RTCRayHit& query = this->queries.emplace_back();
        query.ray = { start[0], start[1], start[2], starts[index], direction[0], direction[1],
          direction[2], 0, end, UINT32_MAX, 0, 0 };
        query.hit.geomID = RTC_INVALID_GEOMETRY_ID;
        this->owners.push_back(index);
      }
    }
    IntersectCoherentRays(sheet.rays.Get(), this->queries);
  }

  static void Note(
    const RTCRayHit& query, const Sheet& sheet, int surface, std::uint8_t side, Finding& finding)
  {
    const auto& [ray, hit] = query;
    const bool leaves =
      Dot(Point{ hit.Ng_x, hit.Ng_y, hit.Ng_z }, { ray.dir_x, ray.dir_y, ray.dir_z }) > 0;
    finding.inside = leaves ? side : finding.inside;
    if (Layer& layer = finding.nearest; ray.tfar < layer.distance)
    {
      layer = { surface == Pial ? Kind::PialSurface : Kind::WhiteSurface, side, ray.tfar, {},
        sheet.mesh.triangles[hit.primID], hit.u, hit.v };
      layer.normal = (leaves ? -1.0F : 1.0F) * Unit(layer.Interpolate(sheet.normals));
    }
  }

  const CortexModel& model;
  const Dissection& dissection;
  std::span<const Ray> rays;
  std::vector<RTCRayHit> queries;
  std::vector<std::size_t> owners;
};

/// Adds what a ray meets in a stretch that stays.
void AddLayers(const Ray& ray, const Stretch& kept, const Cuts& cuts, bool hasWhite,
  const Finding& pial, const Finding& white, Layers& layers)
{
  if (const int side = std::max(pial.inside, white.inside); kept.from > 0 && side >= 0)
  {
    // Named, because GCC 12 loses the normal if it is assigned to the conditional itself.
    Layer& cap = layers.front.Exists() ? layers.second : layers.front;
    cap = { white.inside >= 0 || !hasWhite ? Kind::WhiteCap : Kind::GrayCap,
      static_cast<std::uint8_t>(side), kept.from, cuts.NormalAt(ray.At(kept.from)) };
  }
  else if (!layers.front.Exists() && pial.nearest.distance <= kept.to)
  {
    layers.front = pial.nearest;
    if (white.nearest.distance <= kept.to)
    {
      layers.second = white.nearest;
      // On the medial wall the two are one.
      layers.second.distance = std::max(white.nearest.distance, pial.nearest.distance);
    }
  }
}

}

std::vector<Layers> TraceLayers(
  const CortexModel& model, const Dissection& dissection, std::span<const Ray> rays)
{
  const Cuts& cuts = dissection.cuts;
  const bool hasWhite = !model.Openness(White).empty();
  Tracer tracer(model, dissection, rays);
  std::vector<Layers> layers(rays.size());
  std::vector<Stretch> kept(rays.size());
  std::vector<float> starts(rays.size());
  std::vector<Finding> first;
  if (cuts.Any())
  {
    first = tracer.Find(Pial, starts);
  }

  for (std::size_t part = 0; part < (cuts.sphere ? 2 : 1); ++part)
  {
    for (std::size_t index = 0; index < rays.size(); ++index)
    {
      kept[index] = cuts.Kept(rays[index])[part];
      const bool isDone = layers[index].front.IsCap() || layers[index].second.Exists() ||
        (cuts.Any() && !first[index].nearest.Exists());
      starts[index] = isDone || kept[index].IsEmpty() ? Never : kept[index].from;
    }
    const std::vector<Finding> pial = tracer.Find(Pial, starts);
    std::ranges::transform(starts, pial, starts.begin(),
      [](float start, const Finding& found) { return found.nearest.Exists() ? start : Never; });
    const std::vector<Finding> white = tracer.Find(White, starts);
    for (std::size_t index = 0; index < rays.size(); ++index)
    {
      AddLayers(rays[index], kept[index], cuts, hasWhite, pial[index], white[index], layers[index]);
    }
  }

  for (std::size_t index = 0; index < first.size(); ++index)
  {
    if (const Layer& outer = first[index].nearest;
        outer.distance < std::min(layers[index].front.distance, rays[index].length) &&
        cuts.Depth(rays[index].At(outer.distance)) > 0)
    {
      layers[index].ghost = outer;
    }
  }
  return layers;
}

}
