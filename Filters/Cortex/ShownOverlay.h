#pragma once

#include "Cortex/Core/CortexSurface.h"

#include <span>

class vtkPolyData;

namespace tomotract::cortex
{

/// Adds a point array as the active scalars, and keeps those that there were as an array.
void AddMap(vtkPolyData* cortex, const std::string& name, std::span<const float> values);

/// What chance exceeds once in a thousand. A map that is named for the cortex's shape gets 0,
/// and so does one of no known statistic that has next to nothing beyond its noise.
double ThresholdOf(const Overlay& overlay);

/// Adds the arrays of OverlayFields.h.
void ShowOverlay(
  vtkPolyData* cortex, const std::string& name, std::span<const float> values, double threshold);

}
