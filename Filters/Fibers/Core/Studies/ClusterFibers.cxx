#include "Fibers/Core/Studies/ClusterFibers.h"

#include "Common/Core/Errors.h"

namespace tomotract
{
namespace
{

std::array<Point, 3> ThirdsOf(const Sketch& sketch)
{
  constexpr int Third = Sketch::Nodes / 3;
  std::array<Point, 3> thirds{};
  for (int node = 0; node < Sketch::Nodes; ++node)
  {
    thirds[node / Third] += sketch.At(node) * (1.0F / Third);
  }
  return thirds;
}

Point CenterOf(const std::array<Point, 3>& thirds)
{
  return (thirds[0] + thirds[1] + thirds[2]) * (1.0F / 3);
}

}

FiberClusters::FiberClusters(double itsDistance)
  : distance(static_cast<float>(itsDistance))
{
  if (!(this->distance > 0 && std::isfinite(this->distance)))
  {
    throw Error("Distance must be a length above 0.");
  }
}

std::int64_t FiberClusters::CellOf(const Point& center) const
{
  constexpr float Farthest = 1e6F;
  std::int64_t key = 0;
  for (const float along : center)
  {
    key = key << 21 |
      static_cast<std::int64_t>(
        double{ Farthest } + std::clamp(along / (2 * this->distance), -Farthest, Farthest));
  }
  return key;
}

void FiberClusters::File(std::int32_t cluster)
{
  const auto isOwn = [=](const Entry& entry) { return entry.cluster == cluster; };
  this->thirds[cluster] = ThirdsOf(this->clusters[cluster].mean);
  const Entry entry{ CenterOf(this->thirds[cluster]), cluster };
  const std::int64_t home = this->CellOf(entry.center);
  if (home == this->homes[cluster])
  {
    *std::ranges::find_if(this->cells[home], isOwn) = entry;
    return;
  }
  std::erase_if(this->cells[this->homes[cluster]], isOwn);
  this->cells[this->homes[cluster] = home].push_back(entry);
}

std::int32_t FiberClusters::Add(const Sketch& fiber)
{
  if (std::isnan(fiber.axes[0][0]))
  {
    return -1;
  }
  const Sketch reversed = fiber.Reversed();
  const Thirds own = ThirdsOf(fiber);
  const Point center = CenterOf(own);
  float least = this->distance;
  std::int32_t nearest = -1;
  const Sketch* turned = &fiber;
  const auto compare = [&](std::int32_t cluster)
  {
    const Thirds& other = this->thirds[cluster];
    const float middle = Length(own[1] - other[1]);
    for (const int start : { 0, 2 })
    {
      const Sketch& way = start == 0 ? fiber : reversed;
      if (middle + Length(own[start] - other[0]) + Length(own[2 - start] - other[2]) < 3 * least)
      {
        if (const float gap = way.DistanceTo(this->clusters[cluster].mean); gap < least)
        {
          least = gap;
          nearest = cluster;
          turned = &way;
        }
      }
    }
  };
  const Point reach{ this->distance, this->distance, this->distance };
  const std::int64_t lowest = this->CellOf(center - reach);
  for (std::int64_t corner = 0; corner < 8; ++corner)
  {
    const auto cell =
      this->cells.find(lowest + (corner & 1) + ((corner & 2) << 20) + ((corner & 4) << 40));
    for (const Entry& entry : cell == this->cells.end() ? std::span<Entry>() : cell->second)
    {
      if (Squared(entry.center - center) < least * least)
      {
        compare(entry.cluster);
      }
    }
  }
  if (nearest < 0)
  {
    nearest = static_cast<std::int32_t>(this->clusters.size());
    this->clusters.push_back({ fiber, 0 });
    this->thirds.emplace_back();
    this->homes.push_back(-1);
  }
  Cluster& cluster = this->clusters[nearest];
  const float share = 1 / static_cast<float>(++cluster.count);
  for (int axis = 0; axis < 3; ++axis)
  {
    std::ranges::transform(cluster.mean.axes[axis], turned->axes[axis],
      cluster.mean.axes[axis].begin(),
      [=](float mean, float node) { return mean + (node - mean) * share; });
  }
  this->File(nearest);
  return nearest;
}

}
