#pragma once

#include "Common/Core/Math/Box.h"
#include "Fibers/Core/FiberSource.h"

namespace tomotract
{

/// Exact distances from the voxels of a grid to polylines. Positions and distances are in voxels.
/// Neighbors have much the same nearest segments, so a packet of them shares one search.
class SegmentTree
{
public:
  static constexpr std::array<int, 3> PacketSize{ 4, 2, 2 };
  static constexpr int PacketVoxels = PacketSize[0] * PacketSize[1] * PacketSize[2];
  /// With the first axis running fastest.
  using Distances = std::array<float, PacketVoxels>;

  /// Each fiber of `lines` has at least two points, which may coincide, and there is at least one.
  explicit SegmentTree(FiberBatch lines);

  /// Lowers the distances of the packet whose first voxel is `corner` to those of the nearest
  /// segments. Low ones save time. Safe from any thread.
  void Lower(const Point& corner, Distances& distances) const;

private:
  /// Segments in a row, between two of the points.
  struct Run
  {
    Box bounds;
    std::uint32_t first;
    std::uint32_t last;
    /// None of them is farther than this from the chord.
    float bulge;
  };
  struct Packet;

  void AddRuns(std::uint32_t first, std::uint32_t last);
  void Split(std::size_t node, std::span<Run> part);
  void Search(std::size_t node, std::span<const Run> part, Packet& packet) const;

  std::vector<Point> points;
  std::vector<Run> runs;
  /// Each halves its runs. It is followed by all nodes of the first half, then those of the second.
  std::vector<Box> nodes;
};

}
