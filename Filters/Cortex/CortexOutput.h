#pragma once

#include "Cortex/Core/CortexSurface.h"

class vtkDataObject;
class vtkPolyData;

namespace tomotract::cortex
{

/// Gives `output` the mesh with its normals and all that is known of it. Parcel is the scalars.
void Deliver(const CortexSurface& cortex, vtkPolyData* output);

/// Sets the points of `output` and their normals.
void SetShape(const Mesh& mesh, vtkPolyData* output);

/// Adds the point array `name`, which leads from `points` to `places`.
void AddOffsets(const char* name, const std::vector<Point>& points, std::vector<Point> places,
  vtkPolyData* output);

/// A line of "red green blue name" for each parcel, for vtkSMParcelColorsProxy on the client.
std::string ParcelLegendOf(vtkDataObject* cortex);

}
