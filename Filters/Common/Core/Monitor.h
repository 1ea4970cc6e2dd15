#pragma once

#include <functional>
#include <string>

namespace tomotract
{

/// How long work talks to whoever started it. Both callbacks are called on the thread that
/// started the work, because ParaView's progress and message windows allow no other.
struct Monitor
{
  /// Gets the finished share, from 0 to 1. May throw Aborted.
  std::function<void(double)> Progress = [](double) {};
  std::function<void(const std::string&)> Warn = [](const std::string&) {};
};

}
