#pragma once

#include <hwy/targets.h>

#include <functional>

namespace tomotract::test
{

/// Runs `work` once with each instruction set that this machine has, and gives it the name.
inline void ForEachInstructionSet(const std::function<void(const char*)>& work)
{
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets())
  {
    hwy::SetSupportedTargetsForTest(target);
    work(hwy::TargetName(target));
  }
  hwy::SetSupportedTargetsForTest(0);
}

}
