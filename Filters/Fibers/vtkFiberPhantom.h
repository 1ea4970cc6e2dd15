#pragma once

#include "vtkFibletAlgorithm.h"

/// A synthetic whole-brain tractogram, compressed as it is made.
class TOMOTRACTFIBERS_EXPORT vtkFiberPhantom : public vtkFibletAlgorithm
{
public:
  static vtkFiberPhantom* New();
  vtkTypeMacro(vtkFiberPhantom, vtkFibletAlgorithm);

  vtkSetMacro(NumberOfFibers, int);
  vtkSetMacro(Seed, int);

protected:
  void Produce(vtkInformationVector**, const tomotract::Piece&, vtkFibletData*) override;

private:
  int NumberOfFibers = 50000;
  int Seed = 1;
};
