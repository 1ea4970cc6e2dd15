#pragma once

#include "Common/Core/Monitor.h"

#include <set>
#include <vector>

namespace tomotract
{

enum class Backend
{
  Automatic,
  MeshShader,
  ComputeShader,
  Shader,
  Cpu,
};

/// As the properties have it.
const char* NameOf(Backend backend);

/// The extension that the current context lacks for `backend`, or null.
const char* MissingExtension(Backend backend);

/// The one rule for what draws: the back end that is wanted, or else on a graphics card the best
/// that has its extensions and has not failed, or else the CPU. Each that is passed over gets one
/// warning with the cause, unless the card just lacks it and has another.
class BackendChoice
{
public:
  /// `drawn` is as in "the fibers".
  BackendChoice(std::string drawn, std::vector<Backend> bestFirst);

  /// The context must be current.
  Backend Choose(Backend wanted, const Monitor& monitor);
  /// It is not chosen again.
  void Reject(Backend failed, const std::string& cause, const Monitor& monitor);
  /// For other data, with which they may succeed.
  void Forgive() { this->rejected.clear(); }

  /// Calls `draw` with one choice after another until it throws no Error, or is the CPU's.
  void Draw(Backend wanted, const Monitor& monitor, const std::function<void(Backend)>& draw);

private:
  std::string subject;
  std::vector<Backend> ranking;
  std::set<Backend> rejected;
};

}
