#pragma once

#include "Common/Core/Mesh/Adjacency.h"

namespace tomotract::metrology
{

/// Moves the points to `targets`, but for those that would turn a triangle over: they move with
/// their neighbors, or not at all. A point that `isPinned` does not move with its neighbors.
void MoveWithoutFolding(Mesh& mesh, const Adjacency& adjacency, std::vector<Point> targets,
  std::span<const std::uint8_t> isPinned = {});

}
