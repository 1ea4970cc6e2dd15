#include "vtkTractogramWriter.h"

#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "Common/UpstreamFailure.h"
#include "FiberSaving.h"
#include "Fibers/Core/Files/TractogramFiles.h"
#include "Fibers/DerivedArrays.h"
#include "HeaderFields.h"
#include "JoinedGroups.h"

#include <vtkDataSet.h>
#include <vtkErrorCode.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>

#include <set>

using namespace tomotract;

namespace
{

bool HadGroupsUpstream(vtkAlgorithm* consumer)
{
  for (int index = 0;
       consumer->GetNumberOfInputPorts() > 0 && index < consumer->GetNumberOfInputConnections(0);
       ++index)
  {
    vtkAlgorithmOutput* output = consumer->GetInputConnection(0, index);
    vtkDataObject* data = output ? DataAt(output) : nullptr;
    if (vtkDataSet::SafeDownCast(data) && data->GetExtentType() == VTK_3D_EXTENT)
    {
      continue;
    }
    if (data && (HasGroups(data->GetFieldData()) || HadGroupsUpstream(output->GetProducer())))
    {
      return true;
    }
  }
  return false;
}

/// Warns if there are groups that cannot be saved.
bool CanSaveGroups(
  vtkAlgorithm* writer, vtkDataSet* data, const std::filesystem::path& path, const Monitor& monitor)
{
  const std::vector<FiberGroup> groups = HeaderFromFields(data->GetFieldData()).groups;
  const bool areLost = groups.empty() ? data->GetNumberOfCells() > 0 && HadGroupsUpstream(writer)
                                      : !DoGroupsApply(groups, data);
  if (HoldsOnAll(AllRanks(), !areLost))
  {
    return true;
  }
  if (RankIndex(AllRanks()) == 0 && FormatOfExtension(path))
  {
    monitor.Warn(path.string() +
      ": the groups are left out, because a filter has joined them with fibers that have "
      "none, or has dropped them or the cell arrays FiberId and GroupTable, which they refer to.");
  }
  return false;
}

}

vtkStandardNewMacro(vtkTractogramWriter);

int vtkTractogramWriter::FillInputPortInformation(int, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  return 1;
}

vtkTypeBool vtkTractogramWriter::ProcessRequest(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  if (request->Has(Pipeline::REQUEST_UPDATE_EXTENT()))
  {
    vtkInformation* input = inputs[0]->GetInformationObject(0);
    input->Set(Pipeline::UPDATE_PIECE_NUMBER(), RankIndex(AllRanks()));
    input->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), RankCount(AllRanks()));
  }
  return this->Superclass::ProcessRequest(request, inputs, outputs);
}

void vtkTractogramWriter::WriteData()
{
  Monitor monitor = MonitorOf(this);
  // A second attempt, with decoded points, meets the same warnings.
  std::set<std::string> given;
  monitor.Warn = [&given, warn = monitor.Warn](const std::string& message)
  {
    if (given.insert(message).second)
    {
      warn(message);
    }
  };
  const bool written = RunGuarded(this,
    [&]
    {
      RequireSoundInput(this);
      const vtkSmartPointer<vtkDataSet> data =
        WithJoinedGroups(this, vtkDataSet::SafeDownCast(this->GetInput()), monitor, AllRanks());
      const SavingOptions options{ this->Tolerance,
        this->PointArray == "Automatic" ? "" : this->PointArray,
        CanSaveGroups(this, data, this->FileName, monitor) };
      SaveFibers(data, this->FileName, options, monitor);
    });
  this->SetErrorCode(written ? vtkErrorCode::NoError : vtkErrorCode::UnknownError);
}
