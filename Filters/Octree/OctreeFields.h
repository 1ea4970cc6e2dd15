#pragma once

#include "Octree/Core/Octree.h"
#include "Octree/Core/Zarr/OmeLabels.h"

class vtkFieldData;

namespace tomotract::octree
{

constexpr const char* LevelsArrayName = "OctreeLevels";

/// Adds what a client may want to know without the octree:
///
/// Histogram       the count of each bin
/// HistogramRange  two tuples: where the first bin starts and where the last ends
/// MaterialLevels  one tuple: air, threshold and material
/// OctreeLevels    a tuple for each level: its number, and its size, spacing and brick size along
///                 each axis. Domains tell an octree by these ten components.
/// Unit, Space     as in SpaceFields.h, and those of MeaningFields.h
void AddOctreeFields(const OctreeHeader& header, vtkFieldData* fields);

/// LabelImages, where there are any.
void AddLabelFields(const StoreLabels& labels, vtkFieldData* fields);

}
