#pragma once

#include "Common/Core/Monitor.h"
#include "FiberBackend.h"

#include <set>

namespace tomotract
{

/// State files hold these numbers: never change them.
enum class BackendKind
{
  Automatic = 0,
  MeshShader = 1,
  Cpu = 2,
  ComputeShader = 3,
};

/// As the FiberBackend property has it.
const char* NameOf(BackendKind kind);

/// Draws with the back end that is wanted, or else with the best one that works, and warns once of
/// each that does not. It lives in one OpenGL context, and works in a GlScope.
class BackendChoice
{
public:
  explicit BackendChoice(const void* context);

  /// Draws nothing if all is as in the last call: ParaView asks again whenever anything in the view
  /// changes, such as a widget.
  const VisibilityBuffer& Draw(
    const FiberScene& scene, const FiberView& view, BackendKind wanted, const Monitor& monitor);

  /// Automatic before the first Draw.
  BackendKind KindInUse() const { return this->kind; }
  std::uint64_t DrawnFiblets() const;

private:
  const VisibilityBuffer& DrawWith(
    BackendKind chosen, const FiberScene& scene, const FiberView& view);

  const void* context;
  /// The automatic choices, from best to worst, but for the CPU.
  std::vector<BackendKind> preferred;
  std::set<BackendKind> failed;
  BackendKind kind = BackendKind::Automatic;
  std::unique_ptr<FiberBackend> backend;
  FiberScene drawnScene;
  FiberView drawnView;
};

}
