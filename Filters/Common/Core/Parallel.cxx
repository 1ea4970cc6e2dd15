#include "Common/Core/Parallel.h"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <atomic>
#include <thread>

namespace tomotract
{

void ForRuns(std::size_t count, const std::function<void(std::size_t, std::size_t)>& work)
{
  tbb::parallel_for(tbb::blocked_range<std::size_t>(0, count, 256),
    [&](const tbb::blocked_range<std::size_t>& run) { work(run.begin(), run.end()); });
}

void ForEachJob(
  std::size_t count, const std::function<void(std::size_t)>& work, const Monitor& monitor)
{
  const std::thread::id caller = std::this_thread::get_id();
  // The first job is kept for the first loop, which the caller runs, so that it reports progress.
  std::atomic<std::size_t> next = 1;
  tbb::parallel_for(0, tbb::this_task_arena::max_concurrency(),
    [&](int loop)
    {
      try
      {
        for (std::size_t job = loop == 0 ? 0 : next++; job < count; job = next++)
        {
          // A thread that waits for a loop inside the job must not start another job meanwhile.
          tbb::this_task_arena::isolate([&] { work(job); });
          if (std::this_thread::get_id() == caller)
          {
            monitor.Progress(static_cast<double>(job + 1) / static_cast<double>(count));
          }
        }
      }
      catch (...)
      {
        next = count;
        throw;
      }
    });
}

}
