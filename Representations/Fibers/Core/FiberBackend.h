#pragma once

#include "Representations/Engine/GlObjects.h"
#include "Representations/Fibers/Core/FiberScene.h"
#include "Representations/Fibers/Core/ScreenProjection.h"
#include "Representations/Fibers/Core/VisibilityKey.h"

#include <memory>

namespace tomotract
{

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

/// These throw Error if the driver rejects our shaders. Back ends with the same
/// `context`, any address that stands for it, share their fiblets.
std::unique_ptr<FiberBackend> MakeMeshBackend(const void* context);
std::unique_ptr<FiberBackend> MakeComputeBackend(const void* context);

}
