#pragma once

#include "Fibers/Core/FiberSet.h"
#include "Fibers/Core/Selection/Region.h"

namespace tomotract
{

/// One bit for each of 16 records.
using FibletMarks = std::uint16_t;
constexpr std::uint32_t RecordsPerMarks = 16;

inline bool HasMark(const std::vector<FibletMarks>& marks, std::uint32_t record)
{
  return (marks[record / RecordsPerMarks] >> record % RecordsPerMarks & 1U) != 0;
}

/// Which fiblets of a store are drawn, and which parts of those that a cut passes through. It holds
/// for every camera, so a frame pays nothing for the shape of a cut.
struct FibletMask
{
  struct Block
  {
    /// A place on a fiblet is a segment's index plus the share of the way along it. Drawing is off
    /// at first, and each of these places, in rising order, turns it on or off.
    std::span<const float> Toggles(std::uint32_t record) const;
    bool Shows(std::uint32_t record) const { return HasMark(this->shown, record); }
    bool Cuts(std::uint32_t record) const { return HasMark(this->cut, record); }

    /// Both are empty if nothing in the block is drawn.
    std::vector<FibletMarks> shown;
    std::vector<FibletMarks> cut;
    /// The records that have a bit in `cut`, in order, and where the toggles of each start and end.
    std::vector<std::uint32_t> cutRecords;
    std::vector<std::uint32_t> toggleStarts{ 0 };
    std::vector<float> toggles;
  };

  /// One for each block of the store, or none if everything is drawn.
  std::vector<Block> blocks;
  /// How many are left before the cut, unless all are.
  std::optional<std::uint64_t> fibers;
};

struct FiberCut
{
  /// Null for no cut.
  std::shared_ptr<const Region> region;
  bool keepsInside = true;

  bool operator==(const FiberCut&) const = default;
};

/// Decodes only the fiblets whose capsules may cross the border of the cut.
FibletMask MakeMask(const FiberSet& fibers, const FiberCut& cut);

}
