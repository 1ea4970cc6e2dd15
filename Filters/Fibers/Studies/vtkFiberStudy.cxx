#include "vtkFiberStudy.h"

#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "Common/SpaceFields.h"
#include "Common/WholeInput.h"
#include "Fibers/FiberInput.h"
#include "Fibers/vtkFibletData.h"

#include <vtkInformationVector.h>

using namespace tomotract;

vtkFiberStudy::vtkFiberStudy(int inputs, std::vector<std::string> outputs)
  : OutputClasses(std::move(outputs))
{
  this->SetNumberOfInputPorts(inputs);
  this->SetNumberOfOutputPorts(static_cast<int>(this->OutputClasses.size()));
  GatherInputsOnEveryRank(this, 1);
}

int vtkFiberStudy::FillInputPortInformation(int port, vtkInformation* info)
{
  // A wrong or missing input gets our own message.
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  info->Set(INPUT_IS_OPTIONAL(), port);
  return 1;
}

int vtkFiberStudy::FillOutputPortInformation(int port, vtkInformation* info)
{
  const std::string& name = this->OutputClasses[port];
  info->Set(vtkDataObject::DATA_TYPE_NAME(), name == "vtkFibletData" ? "vtkDataSet" : name.c_str());
  return 1;
}

int vtkFiberStudy::RequestDataObject(
  vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs)
{
  if (this->OutputClasses[0] == "vtkFibletData" &&
    !vtkFibletData::SafeDownCast(vtkDataObject::GetData(outputs)))
  {
    outputs->GetInformationObject(0)->Set(vtkDataObject::DATA_OBJECT(), vtkNew<vtkFibletData>());
  }
  return 1;
}

std::vector<vtkMTimeType> vtkFiberStudy::InputTimes()
{
  std::vector<vtkMTimeType> times;
  times.reserve(this->GetNumberOfInputPorts());
  for (int port = 0; port < this->GetNumberOfInputPorts(); ++port)
  {
    times.push_back(this->GetNumberOfInputConnections(port) > 0
        ? this->GetInputDataObject(port, 0)->GetMTime()
        : 0);
  }
  return times;
}

bool vtkFiberStudy::HasSameInputs(vtkMultiProcessController* ranks)
{
  return HoldsOnAll(ranks, this->KeptTimes == this->InputTimes());
}

void vtkFiberStudy::KeepInputs(bool keeps)
{
  this->KeptTimes = keeps ? this->InputTimes() : std::vector<vtkMTimeType>();
}

int vtkFiberStudy::RequestData(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  vtkMultiProcessController* ranks = RanksSharing(
    outputs->GetInformationObject(std::max(request->Get(vtkExecutive::FROM_OUTPUT_PORT()), 0)));
  vtkDataObject* input = vtkDataObject::GetData(inputs[0]);
  const auto study = [&]
  {
    PrepareFibers(input, ranks, MonitorOf(this));
    Together(ranks, [&] { RequireFiblets(input); });
    for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port)
    {
      vtkDataObject::GetData(outputs, port)->Initialize();
    }
    this->Study(RequireFiblets(input), inputs, outputs, ranks);
  };
  const bool isDone = RunGuarded(this, study);
  for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port)
  {
    vtkDataObject* output = vtkDataObject::GetData(outputs, port);
    if (!isDone || (RankIndex(ranks) > 0 && !output->IsA("vtkFibletData")))
    {
      output->Initialize();
    }
    else if (!output->IsA("vtkTable"))
    {
      SetSpace(output, SpaceOf(input));
    }
  }
  return 1;
}
