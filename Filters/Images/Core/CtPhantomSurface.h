#pragma once

#include "Images/Core/CtPhantomPart.h"

namespace tomotract::scan
{

struct TriangleMesh
{
  std::vector<Vector> points;
  std::vector<Index> triangles;
};

/// Closed and manifold, with normals out of the material. Every point is on the true surface, and
/// no triangle strays from it by more than `toleranceMm`. Throws Error if it would not fit in
/// memory.
TriangleMesh SurfaceOf(const PhantomPart& part, double toleranceMm);

}
