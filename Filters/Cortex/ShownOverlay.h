#pragma once

#include "Cortex/Core/CortexSurface.h"

class vtkPolyData;

namespace tomotract::cortex
{

/// Adds a point array as the active scalars, and keeps those that there were as an array.
void AddMap(vtkPolyData* cortex, const Overlay& map);

/// Each point array of a statistic has a field array of text, such as "t;12;0".
void SetStatistic(vtkPolyData* cortex, const std::string& name, const Meaning& meaning);
Meaning StatisticOf(vtkPolyData* cortex, const std::string& name);

/// What chance exceeds once in a thousand. A map that is named for the cortex's shape gets 0,
/// and so does one of no known statistic that has next to nothing beyond its noise. NaN for what
/// may be p values.
double ThresholdOf(const Overlay& overlay);

/// Adds the arrays of OverlayFields.h, unless the threshold is NaN.
void ShowOverlay(vtkPolyData* cortex, Overlay map, double threshold);

}
