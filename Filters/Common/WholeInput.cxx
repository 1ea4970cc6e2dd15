#include "WholeInput.h"

#include "CheckedPipeline.h"
#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "Gathering.h"

#include <vtkInformationIntegerKey.h>
#include <vtkInformationIntegerVectorKey.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>

namespace tomotract
{
namespace
{

struct Needs
{
  int firstWholePort = 0;
  GatherOn where = GatherOn::FirstRank;
  bool runsOnFirstAlone = false;
  bool alwaysCommunicates = false;
};

class vtkWholeInputPipeline : public vtkCheckedPipeline
{
public:
  static vtkWholeInputPipeline* New() { VTK_STANDARD_NEW_BODY(vtkWholeInputPipeline); }
  vtkTypeMacro(vtkWholeInputPipeline, vtkCheckedPipeline);

  static void Install(vtkAlgorithm* algorithm, const Needs& needs)
  {
    const vtkNew<vtkWholeInputPipeline> executive;
    executive->needs = needs;
    algorithm->SetExecutive(executive);
  }

  int CallAlgorithm(vtkInformation* request, int direction, vtkInformationVector** inputs,
    vtkInformationVector* outputs) override
  {
    if (request->Has(REQUEST_DATA()) && this->skips)
    {
      return 1;
    }
    const int result = this->Superclass::CallAlgorithm(request, direction, inputs, outputs);
    if (request->Has(REQUEST_UPDATE_EXTENT()))
    {
      for (int port = this->needs.firstWholePort; port < this->GetNumberOfInputPorts(); ++port)
      {
        RequestForWhole(inputs[port]->GetInformationObject(0), this->RanksOf(request));
      }
    }
    return result;
  }

protected:
  using Superclass::ForwardUpstream;

  int ForwardUpstream(vtkInformation* request) override
  {
    const bool hasInputs = this->Superclass::ForwardUpstream(request) != 0;
    return HoldsOnAll(request->Has(REQUEST_DATA()) ? this->RanksOf(request) : nullptr, hasInputs);
  }

  int ExecuteData(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override
  {
    vtkMultiProcessController* ranks = this->RanksOf(request);
    std::vector<vtkNew<vtkInformationVector>> whole(ranks ? this->GetNumberOfInputPorts() : 0);
    std::vector<vtkInformationVector*> given(whole.begin(), whole.end());
    const bool isGathered =
      !ranks || RunGuarded(this->Algorithm, [&] { this->Gather(ranks, inputs, given); });
    // A writer has no output that is asked for a piece.
    const bool isFirst = this->GetNumberOfOutputPorts() > 0
      ? GetUpdatePiece(this->AskedOutput(request)) == 0
      : !ranks || ranks->GetLocalProcessId() == 0;
    this->skips = !isGathered || (this->needs.runsOnFirstAlone && !isFirst);
    // After a failure it only empties the outputs, which takes no loop over blocks.
    const int result = isGathered
      ? this->Superclass::ExecuteData(request, ranks ? given.data() : inputs, outputs)
      // NOLINTNEXTLINE(bugprone-parent-virtual-call)
      : this->vtkStreamingDemandDrivenPipeline::ExecuteData(request, inputs, outputs);

    // Or else, when another port was asked for, only the ranks with an empty image would run again.
    for (int port = 0; ranks && port < outputs->GetNumberOfInformationObjects(); ++port)
    {
      vtkInformation* output = outputs->GetInformationObject(port);
      if (vtkDataObject* data = vtkDataObject::GetData(output); data &&
          output != this->AskedOutput(request) && data->GetExtentType() == VTK_3D_EXTENT &&
          output->Has(WHOLE_EXTENT()))
      {
        data->GetInformation()->Set(
          vtkDataObject::ALL_PIECES_EXTENT(), output->Get(WHOLE_EXTENT()), 6);
      }
    }
    return result;
  }

private:
  vtkInformation* AskedOutput(vtkInformation* request)
  {
    return this->GetOutputInformation(std::max(request->Get(FROM_OUTPUT_PORT()), 0));
  }

  vtkMultiProcessController* RanksOf(vtkInformation* request)
  {
    return this->needs.alwaysCommunicates || this->GetNumberOfOutputPorts() == 0
      ? AllRanks()
      : RanksSharing(this->AskedOutput(request));
  }

  /// With null `ranks` nothing can be gathered, so it asks for the one piece of one.
  static void RequestForWhole(vtkInformation* input, vtkMultiProcessController* ranks)
  {
    if (!input)
    {
      return;
    }
    input->Set(UPDATE_PIECE_NUMBER(), RankIndex(ranks));
    input->Set(UPDATE_NUMBER_OF_PIECES(), RankCount(ranks));
    input->Set(UPDATE_NUMBER_OF_GHOST_LEVELS(), 0);
    if (input->Has(WHOLE_EXTENT()))
    {
      input->Set(UPDATE_EXTENT(), input->Get(WHOLE_EXTENT()), 6);
    }
  }

  void Gather(vtkMultiProcessController* ranks, vtkInformationVector** inputs,
    const std::vector<vtkInformationVector*>& whole)
  {
    int groupPort = 0;
    Together(ranks,
      [&]
      {
        // VTK would run the filter once for each block, and the ranks have different ones.
        if (this->ShouldIterateOverInput(inputs, groupPort))
        {
          throw Error("On several ranks, the input cannot be a group of datasets. Merge Blocks "
                      "makes one of it.");
        }
      });
    // A filter runs again after an aborted input. So it must know of that on all ranks.
    const int isAborted = HoldsOnAll(ranks, !this->CheckAbortedInput(inputs)) ? 0 : 1;
    for (int port = 0; port < std::ssize(whole); ++port)
    {
      vtkInformation* input = inputs[port]->GetInformationObject(0);
      if (!input)
      {
        continue;
      }
      const vtkNew<vtkInformation> copy;
      copy->CopyEntry(input, WHOLE_EXTENT());
      copy->Set(vtkAlgorithm::ABORTED(), isAborted);
      copy->Set(vtkDataObject::DATA_OBJECT(),
        GatherWhole(port >= this->needs.firstWholePort ? ranks : nullptr,
          vtkDataObject::GetData(input), this->needs.where, input->Get(WHOLE_EXTENT())));
      whole[port]->Append(copy);
    }
  }

  Needs needs;
  bool skips = false;
};

}

void RunWholeOnFirstRank(vtkAlgorithm* filter)
{
  vtkWholeInputPipeline::Install(filter, { .runsOnFirstAlone = true });
}

void GatherInputsOnFirstRank(vtkAlgorithm* filter)
{
  vtkWholeInputPipeline::Install(filter, {});
}

void GatherInputsOnEveryRank(vtkAlgorithm* filter, int firstPort)
{
  vtkWholeInputPipeline::Install(
    filter, { .firstWholePort = firstPort, .where = GatherOn::EveryRank });
}

void RunOnAllRanksOrNone(vtkAlgorithm* algorithm)
{
  vtkWholeInputPipeline::Install(
    algorithm, { .firstWholePort = VTK_INT_MAX, .alwaysCommunicates = true });
}

}
