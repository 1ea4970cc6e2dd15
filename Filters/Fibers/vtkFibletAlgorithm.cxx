#include "vtkFibletAlgorithm.h"

#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "FiberInput.h"
#include "vtkFibletData.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkStreamingDemandDrivenPipeline.h>

vtkFibletAlgorithm::vtkFibletAlgorithm()
{
  this->SetNumberOfInputPorts(0);
}

int vtkFibletAlgorithm::FillOutputPortInformation(int, vtkInformation* info)
{
  // VTK cannot make our class from its name, so RequestDataObject does.
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkDataSet");
  return 1;
}

int vtkFibletAlgorithm::RequestDataObject(
  vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs)
{
  if (!vtkFibletData::SafeDownCast(vtkDataObject::GetData(outputs)))
  {
    outputs->GetInformationObject(0)->Set(vtkDataObject::DATA_OBJECT(), vtkNew<vtkFibletData>());
  }
  return 1;
}

int vtkFibletAlgorithm::RequestInformation(
  vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs)
{
  if (this->GetNumberOfInputPorts() == 0)
  {
    outputs->GetInformationObject(0)->Set(CAN_HANDLE_PIECE_REQUEST(), 1);
  }
  return 1;
}

int vtkFibletAlgorithm::RequestData(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  vtkInformation* info = outputs->GetInformationObject(0);
  const int count = std::max(Pipeline::GetUpdateNumberOfPieces(info), 1);
  const int index = Pipeline::GetUpdatePiece(info);
  if (index < 0 || index >= count)
  {
    return 1;
  }
  const tomotract::Piece piece{ static_cast<std::uint32_t>(index),
    static_cast<std::uint32_t>(count) };
  vtkFibletData* output = vtkFibletData::SafeDownCast(vtkDataObject::GetData(outputs));
  // A failure empties every rank, or the rest would pass for the whole.
  const auto produce = [&] { this->Produce(inputs, piece, output); };
  const auto run = [&]
  {
    vtkMultiProcessController* ranks = tomotract::RanksSharing(info);
    for (int input = 0; this->TakesFibers() && input < this->GetNumberOfInputConnections(0);
         ++input)
    {
      tomotract::PrepareFibers(
        vtkDataObject::GetData(inputs[0], input), ranks, tomotract::MonitorOf(this));
    }
    tomotract::Together(ranks, produce);
  };
  if (!tomotract::RunGuarded(this, run))
  {
    output->Initialize();
  }
  // A failure would have the executive add a message of its own, and try again at every update.
  return 1;
}
