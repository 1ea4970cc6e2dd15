#pragma once

#include "Fibers/vtkFibletAlgorithm.h"

/// Adds the cell array Distance to fiblets: how near each fiber comes to the second input.
class TOMOTRACTFIBERS_EXPORT vtkFiberDistance : public vtkFibletAlgorithm
{
public:
  static vtkFiberDistance* New();
  vtkTypeMacro(vtkFiberDistance, vtkFibletAlgorithm);

  /// Adds a point array Distance too.
  vtkSetMacro(PerPoint, bool);

protected:
  vtkFiberDistance();

  int FillInputPortInformation(int port, vtkInformation* info) override;
  void Produce(vtkInformationVector**, const tomotract::Piece&, vtkFibletData*) override;

private:
  bool PerPoint = false;
};
