#pragma once

#include "Fibers/Core/Codec/FibletEncoder.h"
#include "Fibers/Core/FibletStore.h"
#include "Fibers/Core/Phantom/FiberPhantom.h"

namespace tomotract
{

inline FibletStore PhantomStore(std::uint64_t fibers)
{
  FibletStore store(DefaultToleranceMm, {});
  const auto source = OpenPhantom(fibers, 1);
  for (FiberBatch batch; source->Read(batch);)
  {
    store.Append(std::make_shared<FibletBlock>(EncodeBlock(batch, store.Tolerance())));
  }
  return store;
}

inline std::shared_ptr<FibletBlock> BlockOf(const std::vector<std::vector<Point>>& fibers)
{
  FiberBatch batch;
  for (const std::vector<Point>& fiber : fibers)
  {
    batch.points.insert(batch.points.end(), fiber.begin(), fiber.end());
    batch.EndFiber();
  }
  return std::make_shared<FibletBlock>(EncodeBlock(batch, DefaultToleranceMm));
}

/// The phantom with steps of about 1.5 mm, as MRtrix takes by default, in several blocks.
inline FibletStore LongStepStore(std::uint64_t fibers)
{
  FibletStore store(DefaultToleranceMm, {});
  const auto source = OpenPhantom(fibers, 1);
  for (FiberBatch batch; source->Read(batch);)
  {
    std::vector<std::vector<Point>> thinned(batch.FiberCount());
    for (std::size_t fiber = 0; fiber < thinned.size(); ++fiber)
    {
      for (std::size_t point = 0; point < batch.Fiber(fiber).size(); point += 13 + point % 5)
      {
        thinned[fiber].push_back(batch.Fiber(fiber)[point]);
      }
    }
    store.Append(BlockOf(thinned));
  }
  return store;
}

/// One block of the phantom, repeated until the points outnumber 2^32, and then `last`.
inline FibletStore HugeStore(const std::vector<std::vector<Point>>& last)
{
  const FibletStore phantom = PhantomStore(300);
  FibletStore store(DefaultToleranceMm, {});
  while (store.PointCount() <= std::uint64_t{ 1 } << 32U)
  {
    store.Append(phantom.SharedBlock(0));
  }
  store.Append(BlockOf(last));
  return store;
}

}
