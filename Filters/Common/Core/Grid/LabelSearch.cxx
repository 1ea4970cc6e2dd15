#include "Common/Core/Grid/LabelSearch.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Grid/Labels.h"
#include "Common/Core/Grid/LeastSpacing.h"
#include "Common/Core/Grid/Volume.h"

namespace tomotract
{
namespace
{

constexpr double FarthestVoxels = 30;

}

std::string LabelVolume::NameOf(std::int32_t label) const
{
  const Label* listed = FindLabel(this->table, label);
  return listed && !listed->name.empty() ? listed->name : std::to_string(label);
}

LabelSearch::LabelSearch(const LabelVolume& volume, double itsRadius)
  : source(volume)
  , locator(volume.grid)
  , radius(itsRadius)
{
  const VoxelGrid& grid = volume.grid;
  if (!(this->radius >= 0 && this->radius <= FarthestVoxels * LeastSpacing(grid)))
  {
    throw Error("The search radius must be from 0 to 30 voxels of the labels.");
  }
  const double reach = this->radius + (grid.Spacing(0) + grid.Spacing(1) + grid.Spacing(2)) / 2;
  ForVoxelsIn(Grown({ {}, { 1, 1, 1 } }, std::llround(this->radius / LeastSpacing(grid)) + 2),
    [&](const Index& voxels)
    {
      const Vector way = Transposed(grid.steps) * As<double>(voxels);
      this->steps.insert(
        this->steps.end(), Length(way) < reach ? 1 : 0, { voxels, way, Length(way) });
    });
  std::ranges::stable_sort(this->steps, {}, &Step::length);
}

std::int32_t LabelSearch::LabelNear(const Vector& position) const
{
  const Vector index = this->locator.ToIndex(position);
  if (const std::int64_t own = this->locator.VoxelAt(index);
      own != VoxelLocator::Outside && this->source.labels[own] != 0)
  {
    return this->source.labels[own];
  }
  if (!(Length(index) < 1e9))
  {
    return 0;
  }
  const Vector whole{ std::round(index[0]), std::round(index[1]), std::round(index[2]) };
  const Index center = As<std::int64_t>(whole);
  const Vector aside = position - this->locator.ToWorld(whole);
  const double slack = Length(aside);
  const Index& size = this->source.grid.size;
  double least = this->radius;
  std::int32_t found = 0;
  for (const Step& step : this->steps)
  {
    if (step.length > least + slack)
    {
      break;
    }
    const auto along = [&](int axis)
    { return static_cast<std::uint64_t>(center[axis] + step.voxels[axis]); };
    const auto limit = [&](int axis) { return static_cast<std::uint64_t>(size[axis]); };
    const std::int32_t label = along(0) < limit(0) && along(1) < limit(1) && along(2) < limit(2)
      ? this->source.labels[(along(2) * limit(1) + along(1)) * limit(0) + along(0)]
      : 0;
    if (label != 0 && Squared(step.way - aside) < least * least)
    {
      least = Length(step.way - aside);
      found = label;
    }
  }
  return found;
}

}
