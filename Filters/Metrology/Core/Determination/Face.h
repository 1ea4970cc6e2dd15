#pragma once

#include "Common/Core/Mesh/Mesh.h"

#include <optional>

namespace tomotract::metrology
{

/// A smooth piece of a surface, which goes on beyond the vertices that it was fitted to: a plane,
/// or a quadric that is exact for cylinders and spheres.
class Face
{
public:
  struct Foot
  {
    /// From the face to the point. It is positive outside.
    float distance = 0;
    Point normal{};
  };

  struct Sample
  {
    Point point{};
    Point normal{};
  };

  /// Fits those of the `samples` that are near `anchor`, as far out as one face explains
  /// them within their `noise`. Nothing if that is too few.
  static std::optional<Face> Fit(std::vector<Sample> samples, Point anchor, float noise);

  /// Of the face as the scan shows it.
  Foot BlurredFoot(Point point) const;
  /// Of the true face, which blur has moved towards its center of curvature.
  Foot TrueFoot(Point point) const;

private:
  /// Returns the root mean square of the distances.
  float Adapt(std::span<const Sample> samples, float noise);

  Point origin{};
  /// u, v and the height h.
  std::array<Point, 3> axes{};
  /// The face is where h equals these times 1, u, v, u², u v, v² and h².
  std::array<float, 7> terms{};
};

}
