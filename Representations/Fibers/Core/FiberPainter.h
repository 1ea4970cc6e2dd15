#pragma once

#include "Representations/Engine/BackendChoice.h"
#include "Representations/Fibers/Core/FiberLayer.h"
#include "Representations/Fibers/Core/FiberLook.h"
#include "Representations/Fibers/Core/FiberScene.h"

#include <span>

namespace tomotract
{

/// All that decides what the fibers look like.
struct FiberFrame
{
  /// Any address that stands for the display from frame to frame.
  const void* owner = nullptr;
  FiberScene scene;
  FiberLook look;
  FiberCamera camera;
  Backend backend = Backend::Automatic;
  bool culling = true;
  /// It changes with any setting that only the painter knows.
  std::uint64_t revision = 0;
  bool antialiased = false;
  bool translucent = false;
  /// The colors are numbers, which nothing may change.
  bool picking = false;
  /// See FiberView.
  float setback = 0;
  /// The paint comes from an array.
  bool hasArray = false;
  /// Other displays, for a FibletPainter to draw as one with this. See CanShare.
  std::vector<FiberFrame> company;

  int Samples() const { return this->antialiased ? MaxSamples : 1; }
  /// Whether the two differ only in their fibers, colors and places, and hide what is behind them.
  bool CanShare(const FiberFrame& other) const;
  bool operator==(const FiberFrame&) const = default;
};

/// One way to draw fibers. It lives in one OpenGL context, and works in a GlScope.
class FiberPainter
{
public:
  virtual ~FiberPainter() = default;

  /// Replaces `layer` with as good a picture as about `seconds` allow.
  virtual void Draft(const FiberFrame& frame, double seconds, FiberLayer& layer) = 0;
  /// Works on the complete picture, going on from the last call if that had the same frame. True
  /// once that has replaced `layer`.
  virtual bool Refine(const FiberFrame& frame, const Deadline& deadline, FiberLayer& layer) = 0;

  /// Drawing in two halves, between which the ranks keep the greatest of their keys. There is a key
  /// for each pixel of the camera, sample after sample. With `draftSeconds` there is one sample.
  virtual void FindKeys(
    const FiberFrame& frame, std::optional<double> draftSeconds, std::span<std::uint64_t> keys) = 0;
  virtual void PaintKeys(
    std::span<const std::uint64_t> keys, const FiberFrame& frame, FiberLayer& layer) = 0;

  /// Automatic before the first frame.
  virtual Backend BackendInUse() const = 0;
  /// Drops what it holds for a frame's `owner`.
  virtual void Forget(const void* /*owner*/) {}
};

}
