#pragma once

#include "Common/Core/Mesh/Mesh.h"

namespace tomotract
{

struct SectionSegment
{
  std::array<Vector, 2> ends;
  std::size_t triangle;
};

/// Where the triangles cross the plane, in their order. A face that lies in the plane gives none
/// itself, but its rim comes from the faces beside it.
std::vector<SectionSegment> SectionOf(
  const PreciseMesh& mesh, const Vector& origin, const Vector& normal);

}
