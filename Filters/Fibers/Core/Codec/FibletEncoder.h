#pragma once

#include "Fibers/Core/Codec/FibletBlock.h"

namespace tomotract
{

/// Throws Error unless `tolerance` is between MinTolerance and MaxTolerance.
void CheckTolerance(double tolerance);

/// Encodes a batch. Every point decodes within `tolerance` of its original, the batch's rounding
/// included; the ends of each fiber are exact. Fibers and points keep their count and order.
/// Throws Error if a coordinate is beyond MaxCoordinate or not a number, or if the rounding alone
/// uses up the tolerance.
FibletBlock EncodeBlock(const FiberBatch& batch, float tolerance);

}
