#pragma once

#include <vector>

class vtkSMProxy;

/// All displays of an array share its color and opacity maps, which also outlive them. These tell
/// whether someone would miss a map that is replaced.
namespace tomotract
{

/// Sets a color or an opacity map, and marks its points as automatic.
void SetAutomaticPoints(vtkSMProxy* map, const std::vector<double>& points);

/// True if nobody has changed the points since SetAutomaticPoints.
bool HasAutomaticPoints(vtkSMProxy* map);

/// True for a map that has just been made, and was never scaled to any data.
bool IsUntouched(vtkSMProxy* map);

/// True for a color map that still has ParaView's own colors, over whatever range.
bool HasStockColors(vtkSMProxy* colors);

/// Makes a color map run from black to white. It counts as a map of ours from then on.
void MakeGray(vtkSMProxy* colors, double low, double high);
bool IsPlainGray(vtkSMProxy* colors);

/// True for a color map whose colors we have chosen at some time.
bool IsMapOfOurs(vtkSMProxy* colors);

/// The registered displays that have this map.
std::vector<vtkSMProxy*> DisplaysOf(vtkSMProxy* map);

/// True if another display shows a volume with these opacities, or a surface.
bool AreOpacitiesInUse(vtkSMProxy* opacities, vtkSMProxy* colors, vtkSMProxy* display);

/// True for the ramp that ParaView has made for another display, such as a slice of the scan.
bool IsStockRamp(vtkSMProxy* opacities, vtkSMProxy* display);

}
