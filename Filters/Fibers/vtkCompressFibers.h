#pragma once

#include "vtkFibletAlgorithm.h"

/// Turns the lines and polylines of any dataset into fiblets, in order and with their arrays.
class TOMOTRACTFIBERS_EXPORT vtkCompressFibers : public vtkFibletAlgorithm
{
public:
  static vtkCompressFibers* New();
  vtkTypeMacro(vtkCompressFibers, vtkFibletAlgorithm);

  /// In world units. 0 is 1/10,000 of the diagonal of the bounds.
  vtkSetMacro(Tolerance, double);

protected:
  vtkCompressFibers();

  bool TakesFibers() override { return false; }
  int FillInputPortInformation(int port, vtkInformation* info) override;
  void Produce(vtkInformationVector**, const tomotract::Piece&, vtkFibletData*) override;

private:
  double Tolerance = 0;
};
