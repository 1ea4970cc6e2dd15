#pragma once

#include "Metrology/Core/Steps/CannyEdgePoints.h"

#include <vtkSmartPointer.h>

class vtkDataObject;
class vtkPolyData;

/// Edges as points, and the masks of Canny Edges as an input in their place.
namespace tomotract::metrology
{

constexpr const char* EdgesName = "Edges";

/// Vertices with Normals and GradientMagnitude. `contrast` is what a share of 1 stands for.
void WriteEdgePoints(
  std::span<const EdgePoint> edges, const VoxelGrid& grid, double contrast, vtkPolyData* output);

/// The voxels of `mask`, an image or an octree, with the normals that `scan` has there. Throws
/// Error.
vtkSmartPointer<vtkPolyData> PointsOfMask(
  vtkDataObject* mask, const Volume& scan, const Monitor& monitor);

}
