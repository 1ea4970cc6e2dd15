#pragma once

#include "Metrology/Core/Patch.h"

namespace tomotract::metrology
{

/// A wall or a crack that is thinner than the blur may not reach the threshold. This takes the
/// voxels on its crest across it, and leaves those of ordinary edges as they are.
struct ThinVoxels
{
  /// How far it looks from a voxel.
  static constexpr int Reach = 5;

  /// `isSmoothed` if the patches have been averaged.
  ThinVoxels(const ScanLevels& levels, float level, bool isSmoothed);

  /// False if it would change none of these.
  bool MayChange(const Patch& patch) const;
  /// The voxels within Reach of the patch's border are left with no meaning.
  void Emphasize(Patch& patch) const;

  /// All are shares of the contrast.
  float threshold = 0;
  float noise = 0;
  /// Only what lies between these differs enough from both air and material to be looked at.
  float low = 0;
  float high = 0;
};

}
