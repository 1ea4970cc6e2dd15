#include "StoreReport.h"

#include "Common/Core/MonitorPart.h"
#include "Octree/Core/BrickSweep.h"
#include "Octree/Core/Levels.h"
#include "Octree/Core/OctreeFiles.h"
#include "Octree/Core/Zarr/OmeLabels.h"
#include "ScanReport.h"

#include <nlohmann/json.hpp>

namespace tomotract
{
namespace
{

using Json = nlohmann::ordered_json;

void ReadEveryBrick(const octree::Octree& volume, int storedLevels, const Monitor& monitor)
{
  const std::vector<octree::Level>& levels = volume.Header().levels;
  const double total = octree::CountBricks({ levels.begin(), levels.begin() + storedLevels });
  double done = 0;
  for (int level = 0; level < storedLevels; ++level)
  {
    const Index counts = levels[level].BrickCounts();
    const double end = done + static_cast<double>(CountOf(counts)) / total;
    octree::BrickSweep(volume, level)
      .Run(
        CountOf(counts), [&](std::int64_t place) { return IndexAt(place, counts); },
        [](auto&&...) {}, PartOf(monitor, done, end));
    done = end;
  }
}

void Verify(
  const std::filesystem::path& path, const octree::StoreDescription& store, const Monitor& monitor)
{
  const std::int64_t volumes = store.channels * store.timePoints;
  const auto shareAt = [&](std::int64_t volume)
  { return static_cast<double>(volume) / static_cast<double>(volumes); };
  for (std::int64_t volume = 0; volume < volumes; ++volume)
  {
    const Monitor part = PartOf(monitor, shareAt(volume), shareAt(volume + 1));
    // The report itself gives the warnings.
    const auto opened =
      octree::OpenOctree(path, { volume % store.channels, volume / store.channels, 0 },
        { .Progress = PartOf(part, 0, 0).Progress });
    ReadEveryBrick(*opened, store.storedLevels, part);
  }
}

}

Json ReportStore(const std::filesystem::path& path, bool verify, const Monitor& monitor)
{
  const octree::StoreDescription store = octree::DescribeOctreeStore(path);
  const auto opened = octree::OpenOctree(path, {}, monitor);
  if (verify)
  {
    Verify(path, store, monitor);
  }
  const octree::OctreeHeader& header = opened->Header();
  Json report;
  report["format"] = "ome-zarr";
  report["version"] = store.version;
  const Space& space = store.grid.space;
  ReportGrid(store.grid, space.isAnatomical ? "RAS" : "as stored", report);
  report["unit"] = space.unit.IsKnown() ? Json(space.unit.Name()) : Json();
  report["type"] = NameOf(store.type);
  report["components"] = store.channels;
  report["time_points"] = store.timePoints;
  report["range"] =
    header.range.IsEmpty() ? Json() : Json::array({ header.range.low, header.range.high });
  report["range_is_sampled"] = header.isSampled;
  report["label_images"] = octree::ReadStoreLabels(path, {}, monitor).images;
  for (const octree::Level& level : std::span(header.levels).first(store.storedLevels))
  {
    const VoxelGrid& grid = level.grid;
    report["levels"].push_back({ { "dimensions", grid.size }, { "brick_size", level.brickSize },
      { "spacing", { grid.Spacing(0), grid.Spacing(1), grid.Spacing(2) } },
      { "origin", grid.origin } });
  }
  return report;
}

}
