#pragma once

#include "Common/Core/Mesh/Mesh.h"
#include "Materials/Core/LabelShapes.h"

namespace tomotract::materials
{

struct LabeledMesh
{
  /// In voxels.
  Mesh mesh;
  /// For each triangle, the place of its body among the shapes.
  std::vector<std::uint32_t> bodies;
};

/// A closed surface for each, which has the centers of just its own voxels inside.
LabeledMesh MeshesOf(
  const Volume& labels, std::span<const BodyShape> shapes, const Monitor& monitor);

}
