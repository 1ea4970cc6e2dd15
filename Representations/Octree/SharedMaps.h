#pragma once

#include <vector>

class vtkSMProxy;

/// All displays of an array share its color and opacity maps, which also outlive them. These tell
/// whether someone would miss a map that is replaced.
namespace tomotract::octree
{

/// Sets a color or an opacity map, and marks its points as automatic.
void SetAutomaticPoints(vtkSMProxy* map, const std::vector<double>& points);

/// True if nobody has changed the points since SetAutomaticPoints.
bool HasAutomaticPoints(vtkSMProxy* map);

/// True for a map that has just been made, and was never scaled to any data.
bool IsUntouched(vtkSMProxy* map);

/// True if another display shows a volume with these opacities, or a surface.
bool AreOpacitiesInUse(vtkSMProxy* opacities, vtkSMProxy* colors, vtkSMProxy* display);

/// True for the ramp that ParaView has made for another display, such as a slice of the scan.
bool IsStockRamp(vtkSMProxy* opacities, vtkSMProxy* display);

}
