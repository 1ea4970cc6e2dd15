#pragma once

#include "Common/Core/Mesh/Mesh.h"

#include <functional>

namespace tomotract::metrology
{

/// Collapses the triangles of a closed mesh that face against their neighbors, or have a side below
/// `shortest`, where the mesh stays manifold. Of two vertices, the one of higher `rank` remains.
void MendFolds(Mesh& mesh, float shortest, const std::function<int(VertexId)>& rank);

}
