#pragma once

#include "Representations/Engine/BackendChoice.h"
#include "Representations/Fibers/Core/FiberLayer.h"
#include "Representations/Fibers/Core/FiberShading.h"

#include <span>

namespace tomotract
{

/// All that decides what the fibers look like.
struct FiberFrame
{
  FiberScene scene;
  FiberLook look;
  FiberCamera camera;
  Backend backend = Backend::Automatic;
  bool culling = true;
  /// It changes with any setting that only the painter knows.
  std::uint64_t revision = 0;
  /// While the camera moves.
  bool coarse = false;
  bool antialiased = false;
  bool translucent = false;
  /// The colors are numbers, which nothing may change.
  bool picking = false;
  /// The paint comes from an array.
  bool hasArray = false;

  /// One for each sample of a pixel.
  std::vector<FiberCamera> SampleCameras() const;
  bool operator==(const FiberFrame&) const = default;
};

void UploadKeys(std::span<const std::uint64_t> keys, const FiberCamera& camera, GlTexture& texture);

/// One way to draw fibers. It lives in one OpenGL context.
class FiberPainter
{
public:
  virtual ~FiberPainter() = default;

  /// Replaces `layer` with all samples of the frame.
  void Fill(const FiberFrame& frame, const GlScope& scope, FiberLayer& layer);
  /// Automatic before the first frame.
  virtual Backend BackendInUse() const = 0;

  /// Adds a sample to `layer`, or draws into the view if that is null. `camera` stands in for the
  /// frame's.
  virtual void Paint(const FiberFrame& frame, const FiberCamera& camera, const GlScope& scope,
    FiberLayer* layer) = 0;

  /// Paint in two halves, between which the ranks keep the greatest of their keys. There is a key
  /// for each pixel of the camera, at first 0. `covered` holds all that are not.
  virtual void FindKeys(const FiberFrame& frame, const FiberCamera& camera, const GlScope& scope,
    std::span<std::uint64_t> keys) = 0;
  virtual void PaintKeys(std::span<const std::uint64_t> keys, const PixelRect& covered,
    const FiberFrame& frame, const FiberCamera& camera, const GlScope& scope,
    FiberLayer& layer) = 0;
};

}
