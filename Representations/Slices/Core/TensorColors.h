#pragma once

#include "Common/Core/Math/Tensor.h"
#include "Representations/Slices/Core/Layer.h"

namespace tomotract::slices
{

/// Those of the nearest voxels, which have six or nine components. NaN beyond them.
std::vector<Tensor> SampleTensors(const Voxels& voxels, const PixelGrid& pixels);

/// The main axis as red, green and blue, times the fractional anisotropy. Where voxels are large
/// enough, each has the ellipsoid of its tensor too. `scale` is as for PaintSlice.
void PaintTensors(const Layer& layer, bool isAtBottom, double scale, Picture& picture);

}
