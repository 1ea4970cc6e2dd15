#include "vtkFiberSubsetAlgorithm.h"

#include "FiberSubset.h"
#include "Fibers/FiberInput.h"

#include <vtkDataObject.h>
#include <vtkInformation.h>

vtkFiberSubsetAlgorithm::vtkFiberSubsetAlgorithm()
{
  this->SetNumberOfInputPorts(1);
}

int vtkFiberSubsetAlgorithm::FillInputPortInformation(int, vtkInformation* info)
{
  // A wrong input gets our own message, which says what to do.
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  return 1;
}

void vtkFiberSubsetAlgorithm::Produce(
  vtkInformationVector** inputs, const tomotract::Piece& piece, vtkFibletData* output)
{
  vtkFibletData* input = tomotract::RequireFiblets(vtkDataObject::GetData(inputs[0]));
  tomotract::MakeSubset(input, this->Choose(input, piece), output);
}
