#include "vtkExtractSelectedFibers.h"

#include "FiberSubset.h"
#include "Fibers/Core/FibletSource.h"
#include "vtkFibletSelectionExtractor.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkSelection.h>

using namespace tomotract;

vtkStandardNewMacro(vtkExtractSelectedFibers);

vtkExtractSelectedFibers::vtkExtractSelectedFibers()
{
  this->SetNumberOfInputPorts(2);
}

int vtkExtractSelectedFibers::FillInputPortInformation(int port, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), port == 0 ? "vtkDataSet" : "vtkSelection");
  info->Set(INPUT_IS_OPTIONAL(), port);
  return 1;
}

void vtkExtractSelectedFibers::Produce(
  vtkInformationVector** inputs, const Piece& piece, vtkFibletData* output)
{
  vtkFibletData* input = RequireFiblets(vtkDataObject::GetData(inputs[0]));
  const std::vector<std::uint64_t> cells = vtkNew<vtkFibletSelectionExtractor>()->SelectedCells(
    input, vtkSelection::GetData(inputs[1]), static_cast<int>(piece.index));
  MakeSubset(input, cells, output);
}
