#pragma once

#include "Fibers/vtkFibletAlgorithm.h"

/// The fibers of ParaView's selection, as a subset that shares its input's fiblets.
class TOMOTRACTFIBERS_EXPORT vtkExtractSelectedFibers : public vtkFibletAlgorithm
{
public:
  static vtkExtractSelectedFibers* New();
  vtkTypeMacro(vtkExtractSelectedFibers, vtkFibletAlgorithm);

  void SetSelectionConnection(vtkAlgorithmOutput* selection)
  {
    this->SetInputConnection(1, selection);
  }

protected:
  vtkExtractSelectedFibers();

  int FillInputPortInformation(int port, vtkInformation* info) override;
  void Produce(vtkInformationVector**, const tomotract::Piece&, vtkFibletData*) override;
};
