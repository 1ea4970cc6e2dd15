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

/// The point array of `output` by which a Clip has cut it, or null.
vtkDataArray* ValuesToClip(vtkAlgorithm* algorithm, vtkDataObject* output);

/// Leaves NaN out of the medians that `algorithm` has taken, if it is Median, and keeps it in
/// place.
void MendMedians(vtkAlgorithm* algorithm, vtkDataObject* input, vtkDataObject* output);

}
