#pragma once

#include "Common/Core/Errors.h"
#include "Common/Ranks.h"

#include <vtkAlgorithm.h>
#include <vtkAlgorithmOutput.h>
#include <vtkCallbackCommand.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataSet.h>
#include <vtkErrorCode.h>
#include <vtkExecutive.h>
#include <vtkNew.h>

#include <algorithm>
#include <string>
#include <vector>

/// VTK keeps no record of a failure: a filter that fails leaves an empty output, which the rest of
/// the pipeline takes for a result. A writer must tell that from an empty selection.
namespace tomotract
{

/// The outputs that `consumer` depends on, each once and after those that it depends on itself.
inline void ListUpstream(vtkAlgorithm* consumer, std::vector<vtkAlgorithmOutput*>& outputs)
{
  for (int port = 0; port < consumer->GetNumberOfInputPorts(); ++port)
  {
    for (int index = 0; index < consumer->GetNumberOfInputConnections(port); ++index)
    {
      vtkAlgorithmOutput* output = consumer->GetInputConnection(port, index);
      if (output && std::ranges::find(outputs, output) == outputs.end())
      {
        ListUpstream(output->GetProducer(), outputs);
        outputs.push_back(output);
      }
    }
  }
}

/// As it is, with no update. It may be null.
inline vtkDataObject* DataAt(vtkAlgorithmOutput* output)
{
  return vtkDataObject::GetData(output->GetProducer()->GetOutputInformation(output->GetIndex()));
}

inline bool IsEmptyDataset(vtkDataObject* data)
{
  if (auto* group = vtkCompositeDataSet::SafeDownCast(data))
  {
    return group->GetNumberOfPoints() == 0 && group->GetNumberOfElements(vtkDataObject::ROW) == 0;
  }
  auto* dataset = vtkDataSet::SafeDownCast(data);
  return dataset && dataset->GetNumberOfPoints() == 0 && dataset->GetNumberOfCells() == 0;
}

/// Runs the producer again, and keeps its messages from showing a second time. False if it reports
/// an error, or if its output fills, as after an abort.
inline bool StaysEmptyWithoutError(vtkAlgorithmOutput* output)
{
  bool hasFailed = false;
  const vtkNew<vtkCallbackCommand> listener;
  listener->SetClientData(&hasFailed);
  listener->SetCallback([](vtkObject*, unsigned long event, void* failed, void*)
    { *static_cast<bool*>(failed) |= event == vtkCommand::ErrorEvent; });
  vtkAlgorithm* producer = output->GetProducer();
  const std::vector<vtkObject*> speakers{ producer, producer->GetExecutive() };
  for (vtkObject* speaker : speakers)
  {
    speaker->AddObserver(vtkCommand::ErrorEvent, listener);
    speaker->AddObserver(vtkCommand::WarningEvent, listener);
  }
  producer->Modified();
  const bool hasRun = producer->GetExecutive()->Update(output->GetIndex()) != 0;
  for (vtkObject* speaker : speakers)
  {
    speaker->RemoveObserver(listener);
  }
  return hasRun && !hasFailed && IsEmptyDataset(DataAt(output));
}

/// Throws Error if a filter anywhere before `writer`, ours or stock, has failed or was aborted. One
/// that fails but leaves some output says so by the error code UserError. All ranks call it.
inline void RequireSoundInput(vtkAlgorithm* writer)
{
  std::vector<vtkAlgorithmOutput*> outputs;
  ListUpstream(writer, outputs);
  for (vtkAlgorithmOutput* output : outputs)
  {
    vtkAlgorithm* producer = output->GetProducer();
    const bool isSuspect = HoldsOnAll(AllRanks(), IsEmptyDataset(DataAt(output)));
    const bool isSound = (!isSuspect || StaysEmptyWithoutError(output)) &&
      producer->GetErrorCode() != vtkErrorCode::UserError;
    if (!HoldsOnAll(AllRanks(), isSound))
    {
      throw Error(std::string("Nothing is saved, because ") + producer->GetClassName() +
        " has failed or was aborted, and the data depends on it.");
    }
  }
}

}
