#pragma once

#include "Common/Core/Mesh/Mesh.h"
#include "Representations/Slices/Core/Voxels.h"

namespace tomotract::slices
{

/// State files hold the numbers of these three.
enum class Role
{
  Automatic = 0,
  Scan = 1,
  Map = 2,
  Labels = 3,
  Tensors = 4,
  Colors = 5,
};

enum class Interpolation
{
  Automatic = 0,
  Nearest = 1,
  Linear = 2,
};

enum class LabelStyle
{
  Fill = 0,
  Outline = 1,
};

/// Colors for the values from `low` to `high`, in even steps. The first and the last are for those
/// beyond.
struct ColorTable
{
  double low = 0;
  double high = 1;
  std::vector<Rgba> colors;
};

struct OutlinedMesh
{
  PreciseMesh mesh;
  /// One for each triangle, or none.
  std::vector<Rgba> colors;
};

/// One dataset in the planes: voxels, or a mesh.
struct Layer
{
  std::shared_ptr<const Voxels> voxels{};
  /// Not Automatic.
  Role role = Role::Scan;
  int component = 0;
  Interpolation interpolation = Interpolation::Automatic;
  /// For a scan or a map.
  std::shared_ptr<const ColorTable> colors{};
  /// A map is clear where it is nearer to zero.
  double threshold = 0;
  LabelStyle labelStyle = LabelStyle::Fill;
  /// Of fills that lie over another layer.
  double labelOpacity = 0.5;
  bool showsGlyphs = true;

  std::shared_ptr<const OutlinedMesh> outlined{};
  Rgba lineColor{};
  /// In pixels of the screen. It serves the outlines of labels too.
  double lineWidth = 1;
  double opacity = 1;

  bool operator==(const Layer&) const = default;
};

/// By what the file says, or else by the values. Only what lies over another is guessed to be a map
/// or a mask.
Role RoleOf(const Voxels& voxels, int component, bool isAtBottom);

/// The values that are black and white in a scan: from its air to all but the brightest of the
/// rest.
std::array<double, 2> WindowOf(const ValueSummary& summary);

/// The magnitude that gets a map's brightest color: the greatest, unless that stands far apart.
double PeakOf(const ValueSummary& summary, double threshold);

/// The value or the name of what the layer has at a place, for people. Empty beyond its voxels.
std::string ReadingAt(const Layer& layer, const Vector& position);

}
