#pragma once

#include "Representations/Tubes/Core/TubeLines.h"

namespace tomotract::tubes
{

/// A cube of 2^depth voxels along each side.
struct Lattice
{
  static constexpr int MaxDepth = 12;

  Point corner{};
  float voxel = 1;
  int depth = 0;

  float Side() const { return std::ldexp(this->voxel, this->depth); }
};

struct Node
{
  /// The first of its children among the nodes, or for a voxel, of its segments among the entries.
  std::uint32_t first = 0;
  /// A bit for each child that exists, with x as 1, y as 2 and z as 4 in its number. For a voxel,
  /// the count of its segments. It is 0 only in the root of an empty tree.
  std::uint32_t content = 0;
};

/// A sparse voxel octree. Each voxel lists every segment whose reach touches it, but for the shape
/// Voxels, where it lists the nearest.
struct Octree
{
  Lattice lattice;
  Node root;
  std::vector<Node> nodes;
  std::vector<std::uint32_t> entries;

  std::size_t MemorySize() const;
};

/// What the size of an octree depends on.
struct Census
{
  Census(const Lines& lines, double scale);

  /// A little more than an octree with such voxels has, as a rule.
  double Entries(double voxel) const;
  /// The finest that pays: with smaller ones a ray would meet the same segments in more voxels.
  double BestVoxel() const;

  /// Of the tubes.
  Box bounds;
  double segments = 0;
  /// Sums over the segments, of the width to the power of the index, and of that times the sum of
  /// the chord's lengths along the axes.
  std::array<double, 4> widths{};
  std::array<double, 3> lengths{};
};

/// Returns nothing once the tree takes more than `maxBytes`.
std::optional<Octree> BuildOctree(const Lines& lines, const Lattice& lattice,
  std::size_t expectedEntries, std::size_t maxBytes, const Monitor& monitor);

}
