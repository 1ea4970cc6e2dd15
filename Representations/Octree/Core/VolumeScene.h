#pragma once

#include "Representations/Engine/Lamps.h"
#include "Representations/Octree/Core/RayCamera.h"
#include "Representations/Octree/Core/RayJob.h"

namespace tomotract::octree
{

struct Crop
{
  /// Not a sphere.
  Shape shape{};
  bool keepsInside = true;

  bool operator==(const Crop&) const = default;
};

/// All that decides a volume's picture, but for the octree and what else is in the view.
struct VolumeScene
{
  RayCamera camera;
  /// A new object means new rules.
  std::shared_ptr<const Classification> classification;
  Crop crop;
  bool shades = true;
  /// Ambient, diffuse and specular shares, and the specular power.
  std::array<float, 4> material{};
  std::vector<Lamp> lights;
  double stepInVoxels = 0.5;
  bool jitters = true;
  int finestLevel = 0;
  std::size_t cacheBytes = 0;

  bool operator==(const VolumeScene&) const = default;
};

}
