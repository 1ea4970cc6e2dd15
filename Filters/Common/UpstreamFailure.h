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
#include <vtkFieldData.h>
#include <vtkNew.h>
#include <vtkOutputWindow.h>
#include <vtkTable.h>

#include <algorithm>
#include <set>
#include <string>
#include <vector>

/// VTK keeps no record of a failure: a filter that fails leaves an empty output, which the rest of
/// the pipeline takes for a result. A writer must tell that from an empty selection.
namespace tomotract
{

/// As it is, with no update. It may be null.
inline vtkDataObject* DataAt(vtkAlgorithmOutput* output)
{
  return vtkDataObject::GetData(output->GetProducer()->GetOutputInformation(output->GetIndex()));
}

inline bool HoldsOctree(vtkDataObject* data)
{
  return data && data->IsA("vtkBrickOctree") && data->GetFieldData()->HasArray("OctreeLevels");
}

/// The outputs that `consumer` depends on, each once and after those that it depends on itself.
/// It stops at a finished octree, whose scan may rightly be empty, as it is too large to load.
inline void ListUpstream(vtkAlgorithm* consumer, std::vector<vtkAlgorithmOutput*>& outputs)
{
  for (int port = 0; port < consumer->GetNumberOfInputPorts(); ++port)
  {
    for (int index = 0; index < consumer->GetNumberOfInputConnections(port); ++index)
    {
      vtkAlgorithmOutput* output = consumer->GetInputConnection(port, index);
      if (output && std::ranges::find(outputs, output) == outputs.end())
      {
        if (!output->GetProducer()->IsA("vtkOctreeAlgorithm") || !HoldsOctree(DataAt(output)))
        {
          ListUpstream(output->GetProducer(), outputs);
        }
        outputs.push_back(output);
      }
    }
  }
}

inline bool IsEmptyDataset(vtkDataObject* data)
{
  if (auto* group = vtkCompositeDataSet::SafeDownCast(data))
  {
    return group->GetNumberOfPoints() == 0 && group->GetNumberOfElements(vtkDataObject::ROW) == 0;
  }
  if (auto* table = vtkTable::SafeDownCast(data))
  {
    return table->GetNumberOfColumns() == 0;
  }
  auto* dataset = vtkDataSet::SafeDownCast(data);
  return dataset && !HoldsOctree(data) && dataset->GetNumberOfPoints() == 0 &&
    dataset->GetNumberOfCells() == 0;
}

/// True if `output` is of a stock calculator, and has only the arrays of its input. That is all
/// that a wrong expression leaves.
inline bool LacksItsResult(vtkAlgorithmOutput* output)
{
  vtkAlgorithm* producer = output->GetProducer();
  const bool isCalculator =
    producer->IsA("vtkArrayCalculator") || producer->IsA("vtkPythonCalculator");
  vtkDataSet* after = isCalculator ? vtkDataSet::SafeDownCast(DataAt(output)) : nullptr;
  vtkDataSet* before =
    after ? vtkDataSet::SafeDownCast(producer->GetInputDataObject(0, 0)) : nullptr;
  if (!before)
  {
    return false;
  }
  for (const int place : { vtkDataObject::POINT, vtkDataObject::CELL, vtkDataObject::FIELD })
  {
    vtkFieldData* arrays = after->GetAttributesAsFieldData(place);
    for (int index = 0; index < arrays->GetNumberOfArrays(); ++index)
    {
      const char* name = arrays->GetArrayName(index);
      if (name &&
        arrays->GetAbstractArray(index) !=
          before->GetAttributesAsFieldData(place)->GetAbstractArray(name))
      {
        return false;
      }
    }
  }
  return true;
}

/// Runs the producer again, and keeps its messages from showing a second time. False if it is
/// aborted, or if it reports `sign`, which is an error or a warning.
inline bool RunsAgainWithout(vtkCommand::EventIds sign, vtkAlgorithmOutput* output)
{
  using Events = std::set<unsigned long>;
  Events heard;
  const vtkNew<vtkCallbackCommand> listener;
  listener->SetClientData(&heard);
  listener->SetCallback([](vtkObject*, unsigned long event, void* events, void*)
    { static_cast<Events*>(events)->insert(event); });
  vtkAlgorithm* producer = output->GetProducer();
  // The reader within one of a file series reports only to the window.
  const std::vector<vtkObject*> speakers{ producer, producer->GetExecutive(),
    vtkOutputWindow::GetInstance() };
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
  return hasRun && !heard.contains(sign) && producer->GetAbortExecute() == 0;
}

/// All ranks call it.
inline bool IsSoundOutput(vtkAlgorithmOutput* output)
{
  vtkAlgorithm* producer = output->GetProducer();
  if (HoldsOnAll(AllRanks(), IsEmptyDataset(DataAt(output))))
  {
    // No octree is rightly empty. Any other output that fills has been aborted before.
    return !producer->IsA("vtkOctreeAlgorithm") &&
      RunsAgainWithout(vtkCommand::ErrorEvent, output) && IsEmptyDataset(DataAt(output));
  }
  if (HoldsOnAll(AllRanks(), LacksItsResult(output)))
  {
    // Calculator may have no expression, or move the points. Python's errors are not VTK's.
    return producer->IsA("vtkArrayCalculator") &&
      RunsAgainWithout(vtkCommand::WarningEvent, output);
  }
  return true;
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
    const bool isSound =
      IsSoundOutput(output) && producer->GetErrorCode() != vtkErrorCode::UserError;
    if (!HoldsOnAll(AllRanks(), isSound))
    {
      throw Error(std::string("Nothing is saved, because ") + producer->GetClassName() +
        " has failed or was aborted, and the data depends on it.");
    }
  }
}

}
