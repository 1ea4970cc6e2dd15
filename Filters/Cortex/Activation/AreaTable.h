#pragma once

#include <vtkSmartPointer.h>

class vtkImageData;
class vtkTable;

namespace tomotract::cortex
{

/// A column, and a field array of the map with a text for each id from 1 on.
constexpr const char* RegionName = "Region";

/// A row for each area of a map that has the point array AreaId, by rising id: AreaId, PeakValue,
/// PeakPosition, Voxels, Volume, ClusterId, ClusterVolume and Region. Of several voxels with the
/// peak's value, the one in their middle is the peak. Throws Error if there is no such array.
vtkSmartPointer<vtkTable> AreaTableOf(vtkImageData* map);

}
