#pragma once

#include "Metrology/Core/Correction/CorrectedVolume.h"
#include "Metrology/Core/Determination/DetermineSurface.h"
#include "Metrology/Core/Determination/EdgeSurvey.h"

#include <optional>

namespace tomotract::metrology
{

/// A scan without its artifacts, in which the wanted materials have one gray, and a first surface.
class PreparedScan
{
public:
  /// The volume must outlive it. Throws Error if it has no such material.
  PreparedScan(
    const Volume& volume, ScanLevels found, const SurfaceOptions& wanted, const Monitor& monitor);

  const Volume& Voxels() const
  {
    return this->stages.empty() ? this->original : *this->stages.back();
  }
  /// With more noise, single voxels decide too much.
  bool IsRough() const { return this->levels.NoiseShare() > 0.03F; }

  ScanLevels levels;
  /// In voxels.
  Mesh mesh;
  std::optional<EdgeSurvey> survey;
  std::vector<double> materials;
  std::vector<std::string> corrections;

private:
  bool Take(Correction correction, const Monitor& monitor);
  void ContourAnew(const Monitor& monitor);
  void EvenMaterials(const Monitor& monitor);

  const Volume& original;
  SurfaceOptions options;
  std::vector<std::unique_ptr<Volume>> stages;
  float remains = 0;
};

}
