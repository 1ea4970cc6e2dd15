#pragma once

#include "Common/Core/Math/Box.h"
#include "Common/Core/Mesh/EmbreeScene.h"

#include <span>

namespace tomotract::cortex
{

/// One surface of one hemisphere. It has the points of both.
struct Sheet
{
  explicit Sheet(Mesh half);

  Mesh mesh;
  std::vector<Point> normals;
  EmbreeScene rays;
};

enum Surfaces
{
  Pial,
  White,
};

/// A cortex that is ready for rays. It never changes.
class CortexModel
{
public:
  /// By Surfaces. The white one may be empty. `sides` and each `openness` go with the points.
  CortexModel(const std::array<Mesh, 2>& surfaces, std::array<std::vector<float>, 2> openness,
    std::span<const std::uint8_t> sides);
  ~CortexModel();

  /// Null if there is no such surface or hemisphere.
  const Sheet* SheetOf(int surface, int side) const { return this->sheets[surface][side].get(); }
  const std::vector<float>& Openness(int surface) const { return this->open[surface]; }

  /// The point of a hemisphere, which must exist, whose column of gray matter is nearest.
  std::uint32_t PointNear(const Point& place, int side) const;

  const Box& Bounds() const { return this->bounds; }
  /// A millimeter, if this is a human brain: what widths and steps are measured in.
  float Grain() const { return Length(this->bounds.high - this->bounds.low) / 250; }
  /// The mean of a hemisphere's points.
  const Point& Center(int side) const { return this->centers[side]; }

private:
  struct Columns;

  std::array<std::array<std::unique_ptr<Sheet>, 2>, 2> sheets;
  std::array<std::vector<float>, 2> open;
  std::array<std::unique_ptr<Columns>, 2> columns;
  std::array<Point, 2> centers{};
  Box bounds;
};

}
