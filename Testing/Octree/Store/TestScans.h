#pragma once

#include "Octree/Core/BrickCache.h"
#include "Octree/Core/OctreeFiles.h"

#include <cstring>
#include <numeric>
#include <random>

namespace tomotract::octree
{

/// Streams its slices in the order that `order` gives.
template <typename Value>
class MemoryScan : public scan::ScanSource
{
public:
  MemoryScan(const Index& size, ScalarType type)
    : values(size[0] * size[1] * size[2])
    , order(size[2])
  {
    this->header.path = "test scan";
    this->header.storedGrid.size = size;
    this->header.type = type;
    std::iota(this->order.begin(), this->order.end(), 0);
  }

  const scan::ScanHeader& Header() const override { return this->header; }

  void Read(std::int64_t, std::int64_t, const scan::SliceSink& sink, const Monitor&) const override
  {
    const std::size_t count = this->values.size() / this->header.storedGrid.size[2];
    for (const std::int64_t slice : this->order)
    {
      sink({ slice, 0, this->header.components,
        std::as_bytes(std::span(this->values).subspan(slice * count, count)) });
    }
  }

  scan::ScanHeader header;
  std::vector<Value> values;
  std::vector<std::int64_t> order;
};

inline MemoryScan<std::uint16_t> NoisyScan(const Index& size, unsigned seed = 1)
{
  MemoryScan<std::uint16_t> noisy(size, ScalarType::UInt16);
  std::minstd_rand random(seed);
  std::ranges::generate(noisy.values, [&] { return 1000 + random() % 900; });
  return noisy;
}

template <typename Value>
std::vector<Value> ReadLevel(const std::shared_ptr<const Octree>& octree, int level)
{
  const VoxelRange all{ {}, octree->Header().levels[level].grid.size };
  std::vector<Value> values(all.Count());
  BrickCache(octree, 0).Read(level, all, std::as_writable_bytes(std::span(values)));
  return values;
}

/// The message of the Error that `work` throws.
template <typename Work>
std::string MessageOf(Work&& work)
{
  try
  {
    work();
  }
  catch (const std::runtime_error& error)
  {
    return error.what();
  }
  return "nothing was thrown";
}

}
