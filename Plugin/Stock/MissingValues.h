#pragma once

#include <vtkSmartPointer.h>

class vtkAlgorithm;
class vtkDataArray;
class vtkDataObject;

/// In a scan, NaN marks where there is no value. Stock code takes it for a number.
namespace tomotract::stock
{

/// The array of `data` that an algorithm is set to work on, or null.
vtkDataArray* ChosenArray(vtkAlgorithm* algorithm, int index, vtkDataObject* data);

bool HasNaN(vtkDataArray* array);

/// A copy that is blanked where the algorithm's first array is NaN, or `data` if it is nowhere.
vtkSmartPointer<vtkDataObject> BlankedAtNaN(vtkDataObject* data, vtkAlgorithm* algorithm);

/// For a filter that clips by a point array, the cells that have no NaN in it. VTK would put such a
/// point on both sides, or give its cells the id -1. For other filters, the data as it is.
vtkSmartPointer<vtkDataObject> WithoutNaNToClip(vtkDataObject* data, vtkAlgorithm* algorithm);

/// Leaves NaN out of the medians that `algorithm` has taken, if it is Median, and keeps it in
/// place.
void MendMedians(vtkAlgorithm* algorithm, vtkDataObject* input, vtkDataObject* output);

}
