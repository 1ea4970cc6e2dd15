#pragma once

#include <functional>
#include <string>

namespace tomotract::kit
{

struct Outcome
{
  bool succeeded = false;
  /// What the work gave, or else why it did not.
  std::string text;
};

/// Runs `work` in a process of its own, since a driver may crash or hang. The caller must have no
/// threads and no OpenGL context.
Outcome RunIsolated(unsigned mostSeconds, const std::function<std::string()>& work);

}
