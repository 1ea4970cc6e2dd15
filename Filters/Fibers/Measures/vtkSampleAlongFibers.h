#pragma once

#include "Fibers/vtkFibletAlgorithm.h"

#include <string>

/// Adds to fiblets the mean, the least and the greatest value of an image along each fiber.
/// The image is the second input.
class TOMOTRACTFIBERS_EXPORT vtkSampleAlongFibers : public vtkFibletAlgorithm
{
public:
  static vtkSampleAlongFibers* New();
  vtkTypeMacro(vtkSampleAlongFibers, vtkFibletAlgorithm);

  /// Takes the arguments of SetInputArrayToProcess, but always means the image, which a script
  /// does not say. No name is the image's scalars, or its first array.
  void SelectScalars(int, int, int, int association, const char* name);
  /// A tomotract::Interpolation.
  vtkSetClampMacro(Interpolation, int, 0, 1);
  /// The arrays are Mean, Min and Max followed by this. Empty is the name of the image's array.
  vtkSetStdStringFromCharMacro(ResultName);
  /// Adds a point array too.
  vtkSetMacro(PerPoint, bool);

protected:
  vtkSampleAlongFibers();

  int FillInputPortInformation(int port, vtkInformation* info) override;
  void Produce(vtkInformationVector**, const tomotract::Piece&, vtkFibletData*) override;

private:
  std::string ScalarsName;
  bool ScalarsAreOfCells = false;
  int Interpolation = 1;
  std::string ResultName;
  bool PerPoint = false;
};
