#pragma once

#include "Representations/Octree/Core/RayJob.h"

/// Where a pixel's ray runs. Shaders/Octree/Ray.glsl does the same.
namespace tomotract::octree
{

constexpr float Far = 1e30F;

/// Its parameter is a length in the data's units, from depth 0.
struct Ray
{
  /// Where a ray comes in: through the volume's side, a crop or the near plane.
  struct Face
  {
    float place = 0;
    /// As a gradient.
    Point normal{};
  };

  /// It ends at what the view has already drawn. All but `begin` and `end` is unspecified if it
  /// meets nothing that can show.
  Ray(const RayJob& job, float column, float row, float sceneDepth);

  const Face& FaceBefore(float t) const
  {
    return t >= this->holeEnd.place && this->holeEnd.place > this->front.place ? this->holeEnd
                                                                               : this->front;
  }

  Point origin{};
  Point direction{};
  float lengthPerDepth = 0;
  /// Samples are counted from where the ray meets the volume, so that cropping does not move them.
  float entry = 0;
  float begin = 0;
  float end = 0;
  Face front;
  /// What is cropped out of its middle.
  float holeBegin = Far;
  Face holeEnd{ Far, {} };
};

inline float Reciprocal(float value)
{
  return 1 / (std::abs(value) < 1e-20F ? 1e-20F : value);
}

}
