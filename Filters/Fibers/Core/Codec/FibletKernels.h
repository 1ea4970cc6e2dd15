#pragma once

#include "Fibers/Core/Codec/FibletBlock.h"

/// The vectorized inner loops of the encoder.
namespace tomotract
{

/// A fiblet in the making, over the points from `first` to `first + coding.segments`.
struct FibletDraft
{
  std::uint32_t first = 0;
  FibletCoding coding{};
  /// Where its codes are, in the encoder's scratch memory.
  std::uint8_t* codes = nullptr;
};

/// Chooses a step, an angle and turn codes for each draft of two segments or more.
/// How near they come to `points` is for MeasureDraft to say.
void SearchTurns(std::span<const Point> points, float tolerance, std::span<FibletDraft> drafts);

struct DraftMeasures
{
  /// The farthest that a decoded point is from its original.
  float error;
  /// The farthest that a decoded point is from the chord.
  float radius;
  /// Of the original points.
  double length;
  Box bounds;
};

/// Runs the real decoder on a draft. The tolerance rests on this check alone.
DraftMeasures MeasureDraft(
  std::span<const Point> points, float tolerance, const FibletDraft& draft);

/// False if a coordinate is beyond MaxCoordinate or is not a number.
bool AreWithinLimits(std::span<const Point> points);

}
