#pragma once

#include "Materials/Core/LabelMeshes.h"

namespace tomotract::materials
{

struct Pores
{
  /// The largest first. Their labels count from 1.
  std::vector<BodyShape> shapes;
  /// For each, to the part's outer surface. NaN if the scan shows none.
  std::vector<double> depths;
  /// They face out of the pores.
  LabeledMesh surfaces;
  /// The part without them.
  Mesh outside;
  /// Their share of all that the outer surface holds.
  double porosity = 0;
};

/// The closed voids of a part's surface, which is closed, outward and in voxels of `grid`.
Pores PoresOf(const Mesh& surface, const VoxelGrid& grid, const Monitor& monitor);

}
