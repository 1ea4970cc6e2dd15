#pragma once

#include "Common/Core/Grid/Meaning.h"
#include "Common/Core/Grid/VoxelLocator.h"

namespace tomotract
{

/// An atlas or a segmentation, in which 0 is no label.
struct LabelVolume
{
  /// The table's, or else the number.
  std::string NameOf(std::int32_t label) const;

  VoxelGrid grid;
  std::vector<std::int32_t> labels;
  LabelTable table;
};

/// Finds the label of a point's voxel, or else that with the nearest center within a radius, as
/// MRtrix's radial search does. Safe from any thread.
class LabelSearch
{
public:
  /// The volume must outlive it. Throws Error for a radius of over 30 voxels.
  LabelSearch(const LabelVolume& volume, double itsRadius);

  std::int32_t LabelNear(const Vector& position) const;
  const VoxelLocator& Locator() const { return this->locator; }

private:
  struct Step
  {
    Index voxels;
    Vector way;
    double length;
  };

  const LabelVolume& source;
  VoxelLocator locator;
  double radius;
  /// The shortest first.
  std::vector<Step> steps;
};

}
