#pragma once

#include "Materials/Core/Relief.h"

namespace tomotract::materials
{

/// Labels from 1, or else those of `markers`, which may be null. 0 is where the relief is, or where
/// no marker reaches. `mergeHeight` is in the relief's unit, and 0 is automatic. Throws Error.
std::unique_ptr<Volume> Watershed(
  Relief relief, const Volume* markers, double mergeHeight, const Monitor& monitor);

}
