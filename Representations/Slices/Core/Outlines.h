#pragma once

#include "Common/Core/Math/Matrix.h"
#include "Representations/Slices/Core/Layer.h"

namespace tomotract::slices
{

/// Smooth lines where the layer's mesh crosses the picture. `scale` is as for PaintSlice.
void PaintOutline(const Layer& layer, double scale, Picture& picture);

/// The frame that most of a part's faces stand square to, turned as little from the world's as can
/// be.
Matrix3 AxesOfPart(const PreciseMesh& mesh);

}
