#pragma once

#include "Fibers/vtkFibletAlgorithm.h"

/// Gives each fiber that is in any of its inputs once, in the order of the tractogram that they are
/// all subsets of. It keeps the arrays that all inputs have, with the values of the first input
/// that holds the fiber.
class TOMOTRACTFIBERS_EXPORT vtkUniteFibers : public vtkFibletAlgorithm
{
public:
  static vtkUniteFibers* New();
  vtkTypeMacro(vtkUniteFibers, vtkFibletAlgorithm);

protected:
  vtkUniteFibers();

  int FillInputPortInformation(int port, vtkInformation* info) override;
  void Produce(vtkInformationVector**, const tomotract::Piece&, vtkFibletData*) override;
};
