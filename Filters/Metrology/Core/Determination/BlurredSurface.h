#pragma once

#include "Common/Core/Mesh/Adjacency.h"

#include <algorithm>

namespace tomotract::metrology
{

/// The normal distribution, which is the profile of a blurred edge.
inline float Cumulative(float x)
{
  // Abramowitz and Stegun 26.2.19, which is within 2e-7 and much quicker than erfc.
  const float a = std::min(std::abs(x), 6.0F);
  float power = 1 +
    a *
      (0.049867347F +
        a *
          (0.0211410061F +
            a * (0.0032776263F + a * (0.0000380036F + a * (0.0000488906F + a * 0.000005383F)))));
  for (int squaring = 0; squaring < 4; ++squaring)
  {
    power *= power;
  }
  return x < 0 ? 0.5F / power : 1 - 0.5F / power;
}

inline float Density(float x)
{
  return 0.39894228F * std::exp(-x * x / 2);
}

/// Positive where the surface is convex.
struct Curvature
{
  /// The principal one of the greater magnitude, and its direction.
  float major = 0;
  Point direction{};
  float minor = 0;

  float Mean() const { return (this->major + this->minor) / 2; }
  /// `tangent` has length 1.
  float Along(Point tangent) const
  {
    const float cosine = Dot(tangent, this->direction);
    return std::lerp(this->minor, this->major, cosine * cosine);
  }
};

/// A closed mesh in the space where the scan's blur has a standard deviation of 1 in every
/// direction. Lengths are in those units wherever it is used.
struct BlurredSurface
{
  /// From a mesh in voxels. `blurInVoxels` includes that of Patch::Sample.
  BlurredSurface(Mesh inVoxels, Point blurInVoxels, const std::array<std::int64_t, 3>& volumeSize);

  Point ToVoxels(Point point) const { return Scaled(point, this->blur); }
  /// To the nearest side of the volume.
  float BorderDistance(VertexId vertex) const;
  /// How many rounds of averaging with neighbors spread a value by a standard deviation of `width`.
  int RoundsFor(float width) const;

  /// Sets the normals and the curvatures, smoothed over about `width`.
  void UpdateShape(float width);
  /// Evens out the triangles, and leaves the shape.
  void Relax(int rounds);
  /// Takes out noise across the surface, and leaves planes, cylinders and spheres as they are.
  void Denoise(int rounds);
  /// Moves each vertex along its normal, and folds no triangle.
  void Offset(const std::vector<float>& distances);
  /// The same for any places. No vertex leaves the volume.
  void MoveTo(std::vector<Point> targets);

  Mesh mesh;
  Adjacency adjacency;
  Point blur{};
  /// Of the last voxel.
  Point lastCenter{};
  /// Those of the caps, which never move.
  std::vector<std::uint8_t> isFixed;
  std::vector<Point> normals;
  std::vector<Curvature> curvatures;

private:
  void UpdateNormals(int smoothingRounds);
};

}
