#include "vtkExtractSelectedFibers.h"

#include "Common/Core/Errors.h"
#include "FiberSubset.h"
#include "Fibers/Core/FibletSource.h"
#include "Fibers/FiberInput.h"
#include "Fibers/vtkFibletData.h"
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
  if (input->GetNumberOfCells() != vtkDataSet::GetData(inputs[0])->GetNumberOfCells())
  {
    throw Error("The input's cells are not its fibers, so a selection of them names other ones. "
                "Apply Compress Fibers, and select from that.");
  }
  const std::vector<std::uint64_t> cells = vtkNew<vtkFibletSelectionExtractor>()->SelectedCells(
    input, vtkSelection::GetData(inputs[1]), static_cast<int>(piece.index));
  MakeSubset(input, cells, output);
}
