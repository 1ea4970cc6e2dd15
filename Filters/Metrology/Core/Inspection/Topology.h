#pragma once

#include "Metrology/Core/Inspection/Surface.h"

namespace tomotract::inspection
{

/// For each triangle, the one across each edge. None where there is not exactly one.
using Neighbors = std::vector<Triangle>;

/// Makes triangles share the points that coincide, and turns them to face out of the material.
/// A closed shell faces outward, or inward if an odd number of others enclose it. An open sheet
/// faces as most of its area did. Points and triangles keep their numbers.
Neighbors ConnectAndOrient(Surface& surface);

/// Whether a ray along x meets a triangle. Of those that share an edge in its way, one does.
bool IsHit(const Matrix3& corners, const Vector& start);

}
