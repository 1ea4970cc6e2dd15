#pragma once

#include "Fibers/vtkFibletAlgorithm.h"

#include <cstdint>
#include <vector>

/// The base of the filters that keep some fibers of their first input, and share its fiblets.
class TOMOTRACTFIBERS_EXPORT vtkFiberSubsetAlgorithm : public vtkFibletAlgorithm
{
public:
  vtkTypeMacro(vtkFiberSubsetAlgorithm, vtkFibletAlgorithm);

protected:
  vtkFiberSubsetAlgorithm();

  /// The cells to keep, in rising order. May throw.
  virtual std::vector<std::uint64_t> Choose(
    vtkFibletData* input, const tomotract::Piece& piece) = 0;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  void Produce(vtkInformationVector**, const tomotract::Piece&, vtkFibletData*) override;
};
