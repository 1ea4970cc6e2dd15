#pragma once

#include "Common/Core/Monitor.h"

#include <cstdint>

/// Loops on all cores. TBB's headers stay out of every other file, since they are slow to check.
namespace tomotract
{

/// Calls `work(first, end)` for runs that cover 0 up to `count`.
void ForRuns(std::size_t count, const std::function<void(std::size_t, std::size_t)>& work);

/// For many small pieces of work.
template <typename Work>
void ForEach(std::size_t count, Work&& work)
{
  ForRuns(count,
    [&](std::size_t first, std::size_t end)
    {
      for (std::size_t index = first; index < end; ++index)
      {
        work(index);
      }
    });
}

/// For pieces that take a millisecond or more. They are started in order, so that neighbors share
/// what they read. It reports progress, and passes on what any of them throws.
void ForEachJob(
  std::size_t count, const std::function<void(std::size_t)>& work, const Monitor& monitor);

}
