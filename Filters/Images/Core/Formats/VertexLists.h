#pragma once

#include "Common/Core/Errors.h"
#include "Images/Core/Reordering.h"

#include <algorithm>

namespace tomotract::scan
{

/// FreeSurfer keeps a value for each vertex of a surface as a volume of N x 1 x 1, with an affine
/// that means nothing. Throws FileError for such a file, if placing it would change its order.
inline void RefuseVertexList(const ScanHeader& header)
{
  header.Validate();
  const Index& size = header.storedGrid.size;
  // The vertices of fsaverage are too many for an axis of NIfTI-1, so they are folded. So are
  // those of its two next smaller meshes.
  const std::int64_t count = size[0] * size[2];
  const bool isFolded =
    size[1] == 1 && size[2] > 1 && (count == 163842 || count == 40962 || count == 10242);
  const bool isRow = size[0] > 1 && size[1] == 1 && size[2] == 1;
  const Reordering order(header.WorldGrid());
  const auto axis = std::ranges::find(order.storedAxes, 0) - order.storedAxes.begin();
  if (isFolded || (isRow && order.isReversed[axis]))
  {
    throw FileError(header.path,
      "is no scan, but a list of " + std::to_string(count) +
        " values, most likely one for each vertex of a surface");
  }
}

}
