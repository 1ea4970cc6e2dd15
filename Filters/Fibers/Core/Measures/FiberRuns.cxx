#include "Fibers/Core/Measures/FiberRuns.h"

#include <tbb/blocked_range.h>
#include <tbb/parallel_for.h>

#include <algorithm>

namespace tomotract
{

void ForFiberRuns(std::uint64_t fibers, const Monitor& monitor,
  const std::function<void(std::uint64_t, std::uint64_t)>& work)
{
  // The threads meet after each round, so that progress is reported while none of them works.
  const std::uint64_t round = std::clamp<std::uint64_t>(fibers / 100, 256, 8192);
  for (std::uint64_t first = 0; first < fibers; first += round)
  {
    const std::uint64_t end = std::min(first + round, fibers);
    tbb::parallel_for(tbb::blocked_range<std::uint64_t>(first, end),
      [&work](const tbb::blocked_range<std::uint64_t>& run) { work(run.begin(), run.end()); });
    monitor.Progress(static_cast<double>(end) / static_cast<double>(fibers));
  }
}

}
