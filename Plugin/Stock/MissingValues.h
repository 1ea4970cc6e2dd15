#pragma once

#include <vtkSmartPointer.h>

class vtkAlgorithm;
class vtkDataArray;
class vtkDataSet;
class vtkImageData;

/// In a scan, NaN marks where there is no value. Stock code takes it for a number.
namespace tomotract::stock
{

/// The array of `data` that an algorithm is set to work on, or null.
vtkDataArray* ChosenArray(vtkAlgorithm* algorithm, int index, vtkDataSet* data);

bool HasNaN(vtkDataArray* array);

/// A copy that is blanked where the algorithm's first array is NaN, or `image` if it is nowhere.
vtkSmartPointer<vtkImageData> BlankedAtNaN(vtkImageData* image, vtkAlgorithm* algorithm);

}
