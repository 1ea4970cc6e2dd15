#pragma once

#include "vtkFibletAlgorithm.h"

#include <string>

/// Reads .tck, .trk, .trk.gz, .trx and .fbl, and compresses as it reads.
class TOMOTRACTFIBERS_EXPORT vtkTractogramReader : public vtkFibletAlgorithm
{
public:
  static vtkTractogramReader* New();
  vtkTypeMacro(vtkTractogramReader, vtkFibletAlgorithm);

  vtkSetStdStringFromCharMacro(FileName);
  /// In millimeters. 0 is automatic.
  vtkSetMacro(Tolerance, double);

  /// Goes by the name alone, so that a damaged file gets our account of what is wrong with it.
  int CanReadFile(const char* name);

protected:
  void Produce(vtkInformationVector**, const tomotract::Piece&, vtkFibletData*) override;

private:
  std::string FileName;
  double Tolerance = 0;
};
