#pragma once

#include "Common/Core/Math/Matrix.h"
#include "Common/Core/Math/Shape.h"
#include "Representations/Engine/Lamps.h"
#include "Representations/Octree/Core/Classification.h"

namespace tomotract::octree
{

/// Rays are cast in groups of this many along each side.
constexpr int GroupSide = 8;
/// Has its column in the low 16 bits and its row in the high ones.
using RayGroup = std::uint32_t;

/// How the rays of one pass behave.
struct RayRules
{
  /// How many of the view's pixels lie between rays.
  int stride = 1;
  /// No ray wants a finer one.
  int finestLevel = 0;
  /// Rays end at what the view has drawn.
  bool seesScene = true;
  /// Otherwise they go on, and start anew only where the view's depth has changed.
  bool startsAnew = true;
  /// They report every tile that they use, and not only those that they wait for.
  bool reportsResidents = false;
  /// In place of waiting for a tile, they make do with a coarser one.
  bool fallsBack = false;
  /// An isosurface waits even for a tile that only refines a hit.
  bool refinesExactly = true;
};

/// All that a pass of rays needs, in either back end. Positions are in voxels of level 0, and
/// matrices go row after row. A depth is measured in view space, from the plane through the
/// volume's center that faces the camera, so that a far camera costs no precision.
struct RayJob : RayRules
{
  struct Level
  {
    Point scale{};
    Point offset{};
    std::array<int, 3> tiles{};
    Page firstPage = 0;
    /// Between samples, in the data's units.
    float step = 0;
    float detailSize = 0;
  };

  std::shared_ptr<const Classification> classification;
  std::vector<Level> levels;
  Page pageCount = 0;
  std::array<Point, 2> extent{};
  /// Nothing outside it can show.
  std::array<Point, 2> visibleExtent{};

  /// Each takes a pixel's column, row and 1: to depth 0, and along the ray for each unit of depth.
  Mat3<float> pixelToOrigin{};
  Mat3<float> pixelToDirection{};
  Mat3<float> voxelToData{};
  Mat3<float> gradientToData{};
  Mat3<float> voxelToView{};
  Mat3<float> gradientToView{};
  /// Takes a depth buffer's value and 1 to a depth and its weight.
  std::array<float, 4> bufferToDepth{};
  /// In the data's units, at depth 0 and for each unit of depth. It decides the level.
  std::array<float, 2> pixelSize{};
  /// The view's corner in the whole picture, of which it may be a tile.
  std::array<int, 2> pictureOffset{};
  /// The first row of rays to cast, and the one after the last. A group may reach beyond them.
  std::array<int, 2> rows{ 0, std::numeric_limits<int>::max() };
  bool jitters = true;

  Shape::Kind cropShape = Shape::Kind::None;
  bool cropKeepsInside = true;
  Mat3<float> voxelToCrop{};
  Point cropOffset{};

  bool shades = false;
  /// Ambient, diffuse and specular shares, and the specular power.
  std::array<float, 4> material{};
  /// At least one, the brightest first.
  std::vector<Lamp> lights;
};

struct RayReports
{
  /// In order, so that the timing of threads decides nothing.
  std::vector<Page> pages;
  std::vector<RayGroup> waitingGroups;
};

}
