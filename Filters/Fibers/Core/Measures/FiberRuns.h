#pragma once

#include "Common/Core/Monitor.h"

#include <cstdint>

namespace tomotract
{

/// Calls work(first, end) from several threads, for runs that cover each of `fibers` once.
void ForFiberRuns(std::uint64_t fibers, const Monitor& monitor,
  const std::function<void(std::uint64_t, std::uint64_t)>& work);

}
