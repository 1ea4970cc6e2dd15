#pragma once

#include <vtkSmartPointer.h>

#include <array>
#include <string>

class vtkBrickOctree;
class vtkDataSet;
class vtkFibletData;
class vtkImageData;
class vtkPolyData;
class vtkStructuredGrid;

/// Stock datasets that hold the same as ours, for code that is right only on those. They share the
/// arrays of their originals. Each function throws Error if its result would not fit in memory.
namespace tomotract::stock
{

using Extent = std::array<int, 6>;

void ShareArrays(vtkDataSet* from, vtkDataSet* to);

/// `what` is a plural.
void RequireRoom(double bytes, const std::string& what, const std::string& advice);

/// Throws Error if it has more voxels than stock code may visit.
void RequireVisitable(vtkBrickOctree* octree);

/// Whether its axes are other than the world's. False for null.
bool IsOblique(vtkImageData* image);

/// These six keep the ids of points and cells.
vtkSmartPointer<vtkPolyData> DecodedLines(vtkFibletData* fiblets);
/// Likewise, but an unstructured grid if a fiber is too short to be a line, as stock filters read
/// two points of any line.
vtkSmartPointer<vtkDataSet> DecodedCells(vtkFibletData* fiblets);

/// With the point array FiberId: that of each point's cell, or else its number.
vtkSmartPointer<vtkDataSet> WithFibersOfPoints(vtkDataSet* lines);
vtkSmartPointer<vtkImageData> WholeImage(vtkBrickOctree* octree);
/// A structured grid, or an unstructured one where the cells of that would be inside out.
vtkSmartPointer<vtkDataSet> PlacedGrid(vtkImageData* image);

/// Stock filters take the cells of a left-handed grid to be inside out. Any other stays as it is.
vtkSmartPointer<vtkDataSet> UnmirroredGrid(vtkStructuredGrid* grid);

/// A structured grid as an unstructured one, in which blanked cells are empty.
vtkSmartPointer<vtkDataSet> LooseCells(vtkDataSet* grid);

/// Each polyline as its segments. It is `lines` itself if that has no polylines.
vtkSmartPointer<vtkDataSet> Segments(vtkDataSet* lines);

/// A structured grid of the corners of `extent`, without arrays.
vtkSmartPointer<vtkDataSet> Corners(vtkImageData* image, const Extent& extent);

/// At the origin, and along the world's axes.
vtkSmartPointer<vtkImageData> Straightened(vtkImageData* image);

}
