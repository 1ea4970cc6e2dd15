#pragma once

#include "TomotractMetrologyModule.h"

#include <vtkImageAlgorithm.h>

/// Adds to an image the mask of what lies above Otsu's threshold. The first piece has all of it.
class TOMOTRACTMETROLOGY_EXPORT vtkOtsuMask : public vtkImageAlgorithm
{
public:
  static vtkOtsuMask* New();
  vtkTypeMacro(vtkOtsuMask, vtkImageAlgorithm);

protected:
  vtkOtsuMask();

  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  /// May throw.
  void AddMask(vtkImageData* piece, double threshold, vtkImageData* output);
};
