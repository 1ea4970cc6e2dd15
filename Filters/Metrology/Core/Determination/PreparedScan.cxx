#include "Metrology/Core/Determination/PreparedScan.h"

#include "Common/Core/Errors.h"
#include "Common/Core/MonitorPart.h"
#include "Metrology/Core/Correction/Hardening.h"
#include "Metrology/Core/Correction/Inserts.h"
#include "Metrology/Core/Correction/Rings.h"
#include "Metrology/Core/Specks.h"
#include <numeric>
#include <utility>

namespace tomotract::metrology
{
namespace
{

/// A first surface at this share of the contrast holds material that cupping has darkened.
constexpr double FirstShare = 0.45;
/// Beyond what noise makes. Hardening that leaves less moves an edge by about 0.01 voxel.
constexpr float LeastUnevenness = 0.025F;

}

PreparedScan::PreparedScan(
  const Volume& volume, ScanLevels found, const SurfaceOptions& wanted, const Monitor& monitor)
  : levels(std::move(found))
  , original(volume)
  , options(wanted)
{
  if (this->options.correctsArtifacts)
  {
    this->Take(
      WithoutRings(volume, this->levels, PartOf(monitor, 0, 0.1)), PartOf(monitor, 0.1, 0.15));
  }
  this->ContourAnew(PartOf(monitor, 0.15, 0.6));
  if (this->options.correctsArtifacts &&
    this->survey->unevenness > std::hypot(LeastUnevenness, this->levels.NoiseShare()))
  {
    Box bounds;
    for (const Point& point : this->mesh.points)
    {
      bounds.Add(point);
    }
    if (this->Take(
          WithoutHardening(this->Voxels(), this->levels, bounds, PartOf(monitor, 0.6, 0.7)),
          PartOf(monitor, 0.7, 0.72)))
    {
      this->ContourAnew(PartOf(monitor, 0.72, 0.8));
    }
  }
  this->EvenMaterials(PartOf(monitor, 0.8, 1));
}

bool PreparedScan::Take(Correction correction, const Monitor& monitor)
{
  if (!correction.volume)
  {
    return false;
  }
  this->stages.push_back(std::move(correction.volume));
  this->corrections.push_back(std::move(correction.description));
  this->levels = FindScanLevels(this->Voxels(), this->options.threshold, monitor);
  this->remains = std::max(this->remains, correction.remains);
  this->levels.texture =
    std::max(this->levels.texture, this->levels.ValueOf(this->remains) - this->levels.air);
  return true;
}

void PreparedScan::ContourAnew(const Monitor& monitor)
{
  const bool isAutomatic = std::isnan(this->options.threshold);
  if (isAutomatic && this->options.material <= 1)
  {
    this->levels.threshold = std::min(this->levels.threshold, this->levels.ValueOf(FirstShare));
  }
  // Where something lighter is to be left out, its walls would pass for thin ones.
  const ContourOptions how{ ContourKind::Dual, this->IsRough(),
    isAutomatic && this->options.material <= 1 };
  this->mesh = {};
  // Blur shrinks a small body, whose true volume is known only later.
  this->mesh = DropSpecks(
    Contour(this->Voxels(), this->levels, how, monitor), this->options.smallestVolume / 8);
  this->survey.emplace(this->Voxels(), this->levels, this->mesh);
}

void PreparedScan::EvenMaterials(const Monitor& monitor)
{
  this->materials = this->levels.materials;
  // The crests of thin walls make a peak in the histogram too.
  const bool skipsFirst = this->materials.size() > 1 && this->survey->isMaterialDimmed &&
    this->levels.Share(this->materials[1]) < 3.5F;
  this->materials.erase(this->materials.begin(), this->materials.begin() + (skipsFirst ? 1 : 0));
  if (std::cmp_greater(this->options.material, this->materials.size()))
  {
    throw Error(this->original.Name() + " has no material " +
      std::to_string(this->options.material) + ": its histogram shows " +
      std::to_string(this->materials.size()) + ". Set a threshold instead.");
  }
  if (this->materials.size() == 1 && !skipsFirst)
  {
    return;
  }
  const std::size_t chosen = std::max(this->options.material, 1) - 1;
  const Point blur = OwnBlur(this->survey->blur);
  const ScanLevels first = this->levels;
  const auto takeLevelsOf = [&](std::size_t material)
  {
    this->levels.material = this->materials[material];
    this->levels.threshold = material == 0 && !std::isnan(this->options.threshold)
      ? first.threshold
      : std::midpoint(
          material > 0 ? this->materials[material - 1] : first.air, this->levels.material);
  };
  const double perStage = 0.7 / static_cast<double>(this->materials.size());
  double done = 0;
  for (std::size_t dense = this->materials.size() - 1; dense > chosen; --dense, done += perStage)
  {
    takeLevelsOf(dense - 1);
    const double lighter = this->levels.material;
    const InsertChange change{ std::min(std::midpoint(lighter, this->materials[dense]),
                                 this->levels.ValueOf(2)),
      this->options.material > 0 && dense == chosen + 1 ? first.air : lighter };
    this->stages.push_back(WithInsertsChanged(
      this->Voxels(), this->levels, blur, change, PartOf(monitor, done, done + perStage)));
  }
  takeLevelsOf(chosen);
  this->ContourAnew(PartOf(monitor, 0.7, 1));
}

}
