#pragma once

#include "Common/Core/Parallel.h"

#include <algorithm>

namespace tomotract
{

/// Calls `work(first, end)` on all cores for blocks of items that take about a microsecond each.
template <typename Work>
void ForBlocks(std::int64_t count, const Monitor& monitor, Work&& work)
{
  constexpr std::int64_t size = 2048;
  ForEachJob((count + size - 1) / size,
    [&](std::size_t block)
    {
      const std::int64_t first = static_cast<std::int64_t>(block) * size;
      work(first, std::min(first + size, count));
    },
    monitor);
}

}
