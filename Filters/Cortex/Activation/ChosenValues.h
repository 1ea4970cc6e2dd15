#pragma once

#include <vtkSmartPointer.h>

#include <string>

class vtkAlgorithm;
class vtkImageData;

namespace tomotract::cortex
{

/// A shallow copy of the image whose active scalars are the point array that the filter's property
/// Scalars names, or else what ValuesOf gives. Throws Error, which calls the image by `role`, if
/// the image is empty, or that array is missing or has several components.
vtkSmartPointer<vtkImageData> WithChosenScalars(
  vtkAlgorithm* filter, vtkImageData* image, const std::string& role);

}
