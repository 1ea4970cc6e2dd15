#pragma once

#include "Metrology/Core/Patch.h"

namespace tomotract::metrology
{

/// Another volume with a fault taken out, as floats in the same units. Missing values are filled
/// in.
class CorrectedVolume : public Volume
{
public:
  std::string Name() const override { return this->source.Name(); }
  const VoxelGrid& Grid() const override { return this->source.Grid(); }
  ScalarType Type() const override { return ScalarType::Float32; }
  ValueRange RangeOf(const VoxelRange&) const override { return ValueRange::Unknown(); }

  void Read(const VoxelRange& voxels, std::span<std::byte> values) const override
  {
    Patch patch(this->source, this->levels, voxels);
    this->Correct(patch);
    const auto air = static_cast<float>(this->levels.air);
    const auto contrast = static_cast<float>(this->levels.material - this->levels.air);
    std::ranges::transform(patch.Values(), reinterpret_cast<float*>(values.data()),
      [=](float share) { return air + share * contrast; });
  }

protected:
  /// The original must outlive it.
  CorrectedVolume(const Volume& original, ScanLevels itsLevels)
    : source(original)
    , levels(std::move(itsLevels))
  {
  }

  /// The patch lies within the volume.
  virtual void Correct(Patch& patch) const = 0;

  const Volume& source;
  ScanLevels levels;
};

/// A volume in place of another, and a sentence on what was done. Both are empty if nothing was.
struct Correction
{
  std::unique_ptr<Volume> volume;
  std::string description;
  /// How strong the streaks may be that it leaves somewhere, as a share of the contrast.
  float remains = 0;
};

}
