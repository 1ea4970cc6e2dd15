#pragma once

#include "Fibers/Core/FibletSource.h"

namespace tomotract
{

/// The geometry of a tractogram in memory. It is filled once and then shared as constant.
class FibletStore
{
public:
  /// A fiber or a point, counted from the start of a block.
  struct Place
  {
    std::size_t block;
    std::uint32_t index;
  };

  FibletStore() = default;
  FibletStore(float tolerance, const Origin& origin);

  /// The block has the store's tolerance. It may be appended more than once.
  void Append(std::shared_ptr<const FibletBlock> block);

  float Tolerance() const { return this->tolerance; }
  const Origin& WorldOrigin() const { return this->origin; }
  /// Of the decoded points, without the origin.
  const Box& Bounds() const { return this->bounds; }
  std::size_t MemorySize() const;

  std::size_t BlockCount() const { return this->blocks.size(); }
  const FibletBlock& Block(std::size_t block) const { return *this->blocks[block]; }
  const std::shared_ptr<const FibletBlock>& SharedBlock(std::size_t block) const
  {
    return this->blocks[block];
  }

  /// `block` may be BlockCount(), which gives the total.
  std::uint64_t FirstFiber(std::size_t block) const { return this->firstFibers[block]; }
  std::uint64_t FirstPoint(std::size_t block) const { return this->firstPoints[block]; }
  std::uint64_t FirstRecord(std::size_t block) const { return this->firstRecords[block]; }
  std::uint64_t FiberCount() const { return this->firstFibers.back(); }
  std::uint64_t PointCount() const { return this->firstPoints.back(); }
  std::uint64_t RecordCount() const { return this->firstRecords.back(); }

  Place FindFiber(std::uint64_t fiber) const { return Find(this->firstFibers, fiber); }
  Place FindPoint(std::uint64_t point) const { return Find(this->firstPoints, point); }
  Place FindRecord(std::uint64_t record) const { return Find(this->firstRecords, record); }

private:
  static Place Find(const std::vector<std::uint64_t>& firsts, std::uint64_t index);

  float tolerance = DefaultToleranceMm;
  Origin origin{};
  Box bounds;
  std::vector<std::shared_ptr<const FibletBlock>> blocks;
  std::vector<std::uint64_t> firstFibers{ 0 };
  std::vector<std::uint64_t> firstPoints{ 0 };
  std::vector<std::uint64_t> firstRecords{ 0 };
};

}
