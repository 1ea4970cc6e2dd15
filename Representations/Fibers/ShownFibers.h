#pragma once

#include <vtkSmartPointer.h>

class vtkDataObject;
class vtkDataSet;
class vtkFibletData;

namespace tomotract
{

/// Fiblets as they are, or the lines of any other data compressed. Empty for null. The
/// tolerance is a share of the diagonal of their bounds, or 0 for that of CompressFibers.
vtkSmartPointer<vtkFibletData> ToFiblets(vtkDataObject* input, double toleranceShare);

/// The cells of `fibers` that `extracted`, an extracted selection or null, names. It has no arrays.
vtkSmartPointer<vtkFibletData> SelectedOf(vtkFibletData* fibers, vtkDataSet* extracted);

}
