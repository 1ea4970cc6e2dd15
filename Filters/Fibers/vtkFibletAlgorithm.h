#pragma once

#include "TomotractFibersModule.h"

#include <vtkDataObjectAlgorithm.h>

class vtkFibletData;

namespace tomotract
{
struct Piece;
}

/// The base of the sources and filters that give fiblets. It has no input until a subclass adds
/// one.
class TOMOTRACTFIBERS_EXPORT vtkFibletAlgorithm : public vtkDataObjectAlgorithm
{
public:
  vtkTypeMacro(vtkFibletAlgorithm, vtkDataObjectAlgorithm);

protected:
  vtkFibletAlgorithm();

  /// May throw. That is reported once, and leaves the output empty on all ranks.
  virtual void Produce(
    vtkInformationVector** inputs, const tomotract::Piece& piece, vtkFibletData* output) = 0;

  /// Whether lines on the first port are to be prepared as in FiberInput.h.
  virtual bool TakesFibers() { return this->GetNumberOfInputPorts() > 0; }

  int FillOutputPortInformation(int port, vtkInformation* info) override;
  int RequestDataObject(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
};
