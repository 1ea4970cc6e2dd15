#include "Representations/Octree/Core/Cpu/CpuRays.h"

#include <tbb/parallel_for.h>

#include <mutex>

namespace tomotract::octree
{

void HostRays::Resize(int columns, int rows)
{
  this->width = columns;
  const std::size_t count = static_cast<std::size_t>(columns) * rows;
  this->states.resize(count);
  this->pixels.resize(count);
  this->surfaceDepths.resize(count);
}

CpuRays::CpuRays(ScalarType values)
  : format(TexelFormat::For(values, true))
{
}

void CpuRays::SetPageCount(Page count)
{
  this->stamps = std::vector<std::atomic<std::uint32_t>>(count);
}

void CpuRays::WriteEntries(Page first, std::span<const PageEntry> changed)
{
  this->entries.resize(std::max(this->entries.size(), first + changed.size()));
  std::copy(changed.begin(), changed.end(), this->entries.begin() + first);
}

bool CpuRays::Resize(Slot wanted, Slot)
{
  this->tiles.resize(wanted);
  return true;
}

void CpuRays::PrepareColors(const RayJob& job)
{
  if (job.classification != this->colorsSource || job.levels[0].step != this->colorsStep)
  {
    this->colors.assign(job.levels.size(), {});
    this->colorsSource = job.classification;
    this->colorsStep = job.levels[0].step;
  }
  const auto channel = [](float share)
  { return static_cast<std::uint32_t>(std::lround(std::clamp(share, 0.0F, 1.0F) * 1023)); };
  for (std::size_t level = job.finestLevel; level < job.levels.size(); ++level)
  {
    if (this->colors[level].empty())
    {
      for (const auto& [red, green, blue, extinction] : job.classification->table.entries)
      {
        this->colors[level].push_back(
          { std::exp2(-std::min(extinction * job.levels[level].step, 30.0F)),
            channel(red) | channel(green) << 10 | channel(blue) << 20 });
      }
    }
  }
}

RayReports CpuRays::Cast(
  const RayJob& job, const HostDepths& scene, HostRays& rays, const std::vector<RayGroup>& groups)
{
  if (job.classification->mode == RayMode::Composite)
  {
    this->PrepareColors(job);
  }
  const CpuPass pass{ job, this->format, this->entries.data(), this->tiles.data(),
    this->colors.data(), scene, rays, this->stamps.data(), ++this->stamp };
  RayReports reports;
  std::mutex mutex;
  tbb::parallel_for(tbb::blocked_range<std::size_t>(0, groups.size()),
    [&](const tbb::blocked_range<std::size_t>& range)
    {
      RayReports own;
      for (std::size_t index = range.begin(); index < range.end(); ++index)
      {
        if (CastGroup(pass, groups[index], own.pages))
        {
          own.waitingGroups.push_back(groups[index]);
        }
      }
      const std::lock_guard lock(mutex);
      reports.pages.insert(reports.pages.end(), own.pages.begin(), own.pages.end());
      reports.waitingGroups.insert(
        reports.waitingGroups.end(), own.waitingGroups.begin(), own.waitingGroups.end());
    });
  std::sort(reports.pages.begin(), reports.pages.end());
  std::sort(reports.waitingGroups.begin(), reports.waitingGroups.end());
  return reports;
}

}
