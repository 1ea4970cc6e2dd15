#pragma once

#include "Common/Core/Mesh/Mesh.h"
#include "Images/Core/Phantom/PhantomPart.h"

namespace tomotract::scan
{

/// Closed and manifold, with normals out of the material. Every point is on the true surface, and
/// no triangle strays from it by more than `toleranceMm`. Throws Error if it would not fit in
/// memory.
PreciseMesh SurfaceOf(const PhantomPart& part, double toleranceMm);

}
