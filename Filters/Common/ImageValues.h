#pragma once

#include "Common/Core/Grid/LabelSearch.h"
#include "Common/Core/Grid/Volume.h"

class vtkDataArray;
class vtkDataObject;
class vtkImageData;

/// The scalars of an image's points, or else their first array, as a volume of its own. Each
/// function throws Error, which calls the image by `role`, unless a voxel has one number.
namespace tomotract
{

FloatVolume FloatsOfImage(vtkDataObject* image, const std::string& role);

/// NaN is no label. Other numbers must be whole.
LabelVolume LabelsOfImage(vtkDataObject* image, const std::string& role);

/// Masks and atlases need not say what they are, but hardly change from voxel to voxel: along each
/// axis, at least `steadiness` neighbors are equal for each that differs.
bool HoldsLabels(vtkImageData* image, vtkDataArray* values, double steadiness = 1.2);

/// ThresholdOfMap for a point array. NaN for p values and the like, or unless it has one number at
/// each point.
double ThresholdOfImage(vtkImageData* image, vtkDataArray* values);

}
