#pragma once

#include "Representations/Octree/Core/Tiles/Tile.h"

namespace tomotract::octree
{

/// State files and shaders hold these numbers: never change them.
enum class RayMode
{
  Composite = 0,
  Isosurface = 1,
  Maximum = 2,
  Minimum = 3,
  Mean = 4,
  XRay = 5,
};

/// Color and opacity at evenly spaced values. A value takes the nearest entry. In Composite mode,
/// the opacity is given as the base-2 extinction for each unit of length.
struct ColorTable
{
  float low = 0;
  float high = 1;
  float entriesPerValue = 1;
  std::vector<std::array<float, 4>> entries;
};

/// The hues of labels step by the golden ratio, and so recur after a Fibonacci number.
constexpr int LabelPeriod = 46368;

/// What a ray makes of the quantity that it samples, which is the value or its gradient's length.
struct Classification
{
  RayMode mode = RayMode::Composite;
  bool usesGradient = false;
  /// In Composite mode: a sample takes the nearest voxel, and all but 0 are opaque. The table has
  /// LabelPeriod entries, and a label takes that of its remainder.
  bool showsLabels = false;
  bool skipsEmptySpace = true;
  ColorTable table;
  /// Samples outside it are ignored. For an isosurface, those inside it are the solid.
  Span accepted{ -std::numeric_limits<float>::max(), std::numeric_limits<float>::max() };
  /// In X-Ray mode, the quantity that absorbs nothing.
  float clearQuantity = 0;
  /// And the attenuation coefficient for each unit above that.
  float attenuation = 0;
  /// Of an isosurface, or of X-rays.
  std::array<float, 3> plainColor{};
  /// How far rounding in a shader may move a value.
  float slack = 0;
};

/// Tells from their values whether voxels can change a picture. It errs only towards yes.
class Visibility
{
public:
  explicit Visibility(Classification rules);

  /// Holds every quantity that a ray can sample among such values.
  Span QuantitiesOf(Span values, const TileLevel& level) const;
  bool CanShow(Span values, const TileLevel& level) const;

private:
  std::size_t EntryOf(float quantity, double margin) const;
  bool HasOpacity(std::size_t firstEntry, std::size_t lastEntry) const;

  Classification classification;
  /// For each entry of the table, how many before it are not fully transparent.
  std::vector<std::uint32_t> visibleBefore;
};

}
