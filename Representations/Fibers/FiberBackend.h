#pragma once

#include "Representations/Fibers/Core/FiberPaint.h"
#include "Representations/Fibers/Core/ScreenProjection.h"
#include "Representations/Fibers/Core/VisibilityKey.h"
#include "Representations/OpenGL/GlObjects.h"

#include <memory>

namespace tomotract
{

/// Both are immutable, so a back end tells a change by their addresses.
struct FiberScene
{
  std::shared_ptr<const FibletStore> store;
  std::shared_ptr<const FiberPaint> paint;

  bool operator==(const FiberScene&) const = default;
};

/// A GL_RG32UI texture with one VisibilityKey for each pixel of the view.
struct VisibilityBuffer
{
  GlTexture keys{ GL_RG32UI };
  /// Every key outside is empty.
  PixelRect covered;
};

/// One way to fill the visibility buffer. It lives in one OpenGL context, and works in a GlScope.
class FiberBackend
{
public:
  virtual ~FiberBackend() = default;

  /// Throws Error if the driver cannot do it.
  virtual void Draw(const FiberScene& scene, const FiberView& view) = 0;
  virtual const VisibilityBuffer& Result() const = 0;
  /// How many fiblets the last Draw decoded.
  virtual std::uint64_t DrawnFiblets() const = 0;
};

std::unique_ptr<FiberBackend> MakeCpuBackend();

bool HasMeshShaders();
/// Throws Error if the driver lacks mesh shaders or rejects ours.
std::unique_ptr<FiberBackend> MakeMeshBackend();

}
