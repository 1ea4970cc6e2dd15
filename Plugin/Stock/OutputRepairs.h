#pragma once

class vtkContourFilter;
class vtkDataArray;
class vtkDataObject;
class vtkImageData;
class vtkPolyData;

namespace tomotract::stock
{

/// Moves a contour of Straightened(image) to where that of `image` is.
void MoveIntoPlace(vtkPolyData* surface, vtkImageData* image, vtkContourFilter* maker);

/// Removes the points that are not finite from a mesh, with their cells. Where only a normal is
/// not, it becomes that of the polygons around its point.
void KeepFinite(vtkDataObject* mesh);

}
