#pragma once

#include "Common/Core/Grid/VoxelBlock.h"
#include "Octree/Core/BrickCache.h"
#include "Representations/Slices/Core/Picture.h"

namespace tomotract::slices
{

/// The values of an image or an octree, to be read along a plane from any thread.
class Voxels
{
public:
  /// `allValues` go component after component and then x fastest, and `valueOwner` keeps them.
  Voxels(const VoxelGrid& grid, const ArrayLayout& layout, const void* allValues,
    std::shared_ptr<const void> valueOwner, Meaning meaning);
  Voxels(std::shared_ptr<const octree::Octree> source, std::size_t cacheBytes);

  const VoxelGrid& Grid() const { return this->header.levels[0].grid; }
  ScalarType Type() const { return this->header.type; }
  int Components() const { return this->components; }
  const Meaning& GetMeaning() const { return this->header.meaning; }
  /// Of a large image it counts a sample of the voxels, and no far outliers. Only one thread may
  /// ask.
  const ValueSummary& SummaryOf(int component) const;
  std::uint64_t BricksRead() const { return this->cache ? this->cache->BricksRead() : 0; }

  /// The coarsest whose voxels are no larger than the pixels.
  int LevelFor(const PixelGrid& pixels) const;

  struct Reading
  {
    int level = 0;
    int component = 0;
    /// Next to a NaN, the nearest voxel is taken all the same.
    bool isLinear = false;
  };
  /// NaN beyond the voxels, which reach half a step past their centers. It reads only the bricks
  /// that weigh in some pixel. Throws FileError for a damaged one.
  void Sample(const PixelGrid& pixels, const Reading& reading, std::span<double> values) const;
  /// That of the nearest voxel of level 0.
  double ValueAt(const Vector& position, int component) const;

private:
  template <typename Value>
  class Cursor;

  /// An image has one level of one brick.
  octree::OctreeHeader header;
  int components = 1;
  const void* image = nullptr;
  std::shared_ptr<const void> owner;
  std::unique_ptr<octree::BrickCache> cache;
  mutable std::map<int, ValueSummary> summaries;
};

}
