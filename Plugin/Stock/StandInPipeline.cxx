#include "StandInPipeline.h"

#include "Common/CheckedPipeline.h"
#include "Common/MappedBlocks.h"
#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "Common/SpaceFields.h"
#include "Common/UpstreamFailure.h"
#include "Fibers/vtkFibletData.h"
#include "InputSwap.h"
#include "MissingValues.h"
#include "Octree/vtkBrickOctree.h"
#include "OutputRepairs.h"
#include "Ownership.h"
#include "Renumbering.h"
#include "SameArrays.h"
#include "TakeBack.h"
#include "Treatments.h"

#include <vtkCSVWriter.h>
#include <vtkContourFilter.h>
#include <vtkDataSetAttributes.h>
#include <vtkDummyController.h>
#include <vtkInformationIntegerKey.h>
#include <vtkInformationRequestKey.h>
#include <vtkInformationVector.h>
#include <vtkMath.h>
#include <vtkMatrix3x3.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkStructuredGrid.h>
#include <vtkTable.h>
#include <vtkUnstructuredGrid.h>

#include <deque>
#include <set>
#include <utility>

namespace tomotract::stock
{
namespace
{

/// What stock filters take for each point that they visit: a map of ids, and a new array.
constexpr double VisitBytes = 16;

bool HasSquareAxes(vtkImageData* image)
{
  double axes[3][3];
  vtkMatrix3x3::Transpose(image->GetDirectionMatrix()->GetData(), &axes[0][0]);
  return std::abs(vtkMath::Dot(axes[0], axes[1])) + std::abs(vtkMath::Dot(axes[1], axes[2])) +
    std::abs(vtkMath::Dot(axes[2], axes[0])) <
    1e-4;
}

/// Gives `output` the unit and the space that it lacks, if the inputs that have one agree.
void CarrySpace(const std::deque<InputSwap>& inputs, vtkDataObject* output)
{
  for (const char* name : { UnitFieldName, SpaceFieldName })
  {
    std::set<std::string> stated;
    for (const InputSwap& input : inputs)
    {
      for (auto* block : vtkCompositeDataSet::GetDataSets<vtkDataObject>(input.Original()))
      {
        stated.insert(TextField(block->GetFieldData(), name));
      }
      stated.insert(input.Original() ? TextField(input.Original()->GetFieldData(), name) : "");
    }
    stated.erase("");
    if (stated.size() == 1 && output->GetFieldData() && !output->GetFieldData()->HasArray(name))
    {
      // A filter may have given its output the very field data of its input.
      vtkNew<vtkFieldData> fields;
      fields->ShallowCopy(output->GetFieldData());
      SetTextField(fields, name, *stated.begin());
      output->SetFieldData(fields);
    }
  }
}

class vtkStandInPipeline : public vtkCheckedPipeline
{
public:
  static vtkStandInPipeline* New() { VTK_STANDARD_NEW_BODY(vtkStandInPipeline); }
  vtkTypeMacro(vtkStandInPipeline, vtkCheckedPipeline);

  int CallAlgorithm(vtkInformation* request, int direction, vtkInformationVector** inputs,
    vtkInformationVector* outputs) override
  {
    // Color By Array reads this entry, which a group lacks, without looking whether it is there.
    if (request->Has(REQUEST_INFORMATION()) && this->Algorithm->IsA("vtkImageMapToColors") &&
      !vtkDataObject::GetActiveFieldInformation(inputs[0]->GetInformationObject(0),
        vtkDataObject::FIELD_ASSOCIATION_POINTS, vtkDataSetAttributes::SCALARS) &&
      IsFedByOurs(this->Algorithm))
    {
      vtkDataObject::SetPointDataActiveScalarInfo(inputs[0]->GetInformationObject(0), -1, -1);
    }
    if (request->Has(REQUEST_DATA()) && std::exchange(this->hasTurnedOutput, false))
    {
      // A filter that knows no direction leaves that of its last run.
      if (vtkImageData* output = vtkImageData::GetData(outputs))
      {
        output->SetDirectionMatrix(1, 0, 0, 0, 1, 0, 0, 0, 1);
      }
    }
    if (!request->Has(REQUEST_DATA()) || IsOurs(this->Algorithm) ||
      !(IsFedByOurs(this->Algorithm) || this->ContoursObliqueImage(inputs)))
    {
      return this->Superclass::CallAlgorithm(request, direction, inputs, outputs);
    }
    // After our own message, a failure would have VTK add another.
    int result = 1;
    RunGuarded(this->Algorithm, [&] { result = this->RunOnStandIns(request, inputs, outputs); });
    return result;
  }

protected:
  bool ChecksBlocks() override { return IsOurs(this->Algorithm) || IsFedByOurs(this->Algorithm); }

  /// VTK checks the classes of the inputs only later, and some filters rely on them here.
  int ExecuteDataObject(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs) override
  {
    int groupPort = 0;
    if (this->GetNumberOfInputPorts() == 0 || !vtkDataObject::GetData(inputs[0]) ||
      Takes(this->Algorithm, 0, vtkDataObject::GetData(inputs[0])) || IsOurs(this->Algorithm) ||
      this->ShouldIterateOverInput(inputs, groupPort) || !IsFedByOurs(this->Algorithm))
    {
      return this->Superclass::ExecuteDataObject(request, inputs, outputs);
    }
    for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port)
    {
      if (!vtkDataObject::GetData(outputs, port))
      {
        this->SetOutputData(port, vtkNew<vtkPolyData>(), outputs->GetInformationObject(port));
      }
    }
    return 1;
  }

  using Superclass::InputTypeIsValid;
  /// VTK's own message names only classes, and comes for each pass.
  int InputTypeIsValid(int port, int index, vtkInformationVector** inputs) override
  {
    auto* fiblets = vtkFibletData::SafeDownCast(vtkDataObject::GetData(inputs[port], index));
    if (!fiblets || IsOurs(this->Algorithm) || Takes(this->Algorithm, port, fiblets))
    {
      return this->Superclass::InputTypeIsValid(port, index, inputs);
    }
    if (std::exchange(this->refusedAt, this->GetPipelineMTime()) != this->GetPipelineMTime())
    {
      vtkErrorWithObjectMacro(
        this->Algorithm, << "This filter does not take compressed fibers. " << AdviceOnFibers);
    }
    return 0;
  }

private:
  /// Contour is corrected for the images of any source.
  bool ContoursObliqueImage(vtkInformationVector** inputs)
  {
    return this->GetNumberOfInputPorts() > 0 &&
      TreatmentOf(this->Algorithm, 0).oblique == ForOblique::Straightened &&
      IsOblique(vtkImageData::GetData(inputs[0]));
  }

  bool IsWriter() { return this->GetNumberOfOutputPorts() == 0; }

  vtkSmartPointer<vtkDataObject> StandInFor(vtkDataObject* block, int port, InputSwap& swap)
  {
    const auto [compressed, oblique] = TreatmentOf(this->Algorithm, port);
    const bool decodes =
      compressed == ForCompressed::StandIn || compressed == ForCompressed::Segments;
    vtkSmartPointer<vtkDataObject> data = block;
    if (auto* fiblets = vtkFibletData::SafeDownCast(block); fiblets && decodes)
    {
      data = DecodedCells(fiblets);
    }
    else if (fiblets && compressed != ForCompressed::Original)
    {
      RequireRoom(VisitBytes * static_cast<double>(fiblets->GetNumberOfPoints()),
        "The points of these fibers", "Use Threshold Fibers or Select Fibers first.");
    }
    else if (auto* tree = vtkBrickOctree::SafeDownCast(block);
             tree && compressed == ForCompressed::Visited)
    {
      RequireVisitable(tree);
    }
    else if (tree && compressed != ForCompressed::Original)
    {
      const auto image = WholeImage(tree);
      swap.SetWholeExtent(block, image->GetExtent());
      data = image;
    }

    if (auto* lines = vtkPointSet::SafeDownCast(data); lines && decodes &&
        this->Algorithm->IsA("vtkCSVWriter") && lines->GetNumberOfCells() > 0 &&
        !lines->GetPointData()->HasArray("FiberId") &&
        (block->IsA("vtkFibletData") ||
          lines->GetCellType(lines->GetNumberOfCells() - 1) == VTK_POLY_LINE))
    {
      return WithFibersOfPoints(lines);
    }
    if (compressed == ForCompressed::Counted)
    {
      return BlankedAtNaN(data, this->Algorithm);
    }
    if (auto* grid = vtkStructuredGrid::SafeDownCast(data); grid && oblique == ForOblique::Grid &&
        !this->IsWriter() && Takes(this->Algorithm, port, vtkNew<vtkUnstructuredGrid>()))
    {
      return UnmirroredGrid(grid);
    }
    auto* image = vtkImageData::SafeDownCast(data);
    if (IsOblique(image))
    {
      return this->StandInForOblique(image, oblique, port, block, swap);
    }
    if (auto* lines = vtkDataSet::SafeDownCast(data);
        lines && compressed == ForCompressed::Segments)
    {
      return Segments(lines);
    }
    return data;
  }

  vtkSmartPointer<vtkDataObject> StandInForOblique(
    vtkImageData* image, ForOblique treatment, int port, vtkDataObject* block, InputSwap& swap)
  {
    const bool isBlanked = image->HasAnyBlankCells();
    const bool isSolid = !isBlanked && image->GetDataDimension() == 3;
    RequireWorkableIfOblique(this->Algorithm);
    if (treatment == ForOblique::Original || (treatment == ForOblique::OriginalIfSolid && isSolid))
    {
      return image;
    }
    if (treatment == ForOblique::GridIfSolid && !isSolid)
    {
      return LooseCells(PlacedGrid(image));
    }
    if ((treatment == ForOblique::Straightened && !isBlanked) || treatment == ForOblique::Indices ||
      (treatment == ForOblique::SquareIndices && HasSquareAxes(image)))
    {
      this->turnedInput = image;
      return treatment == ForOblique::Straightened ? Straightened(image).Get() : image;
    }
    if (Takes(InnerWriter(this->Algorithm), port, vtkNew<vtkStructuredGrid>()) ||
      block != swap.Original())
    {
      return PlacedGrid(image);
    }
    if (!this->IsWriter())
    {
      throw Error("This filter ignores the direction of an oblique image. Set Resample in Scan "
                  "Reader, or apply Resample To Image first.");
    }
    Extent whole = swap.WholeExtentOf(image);
    const auto renumbered = Renumbered(image, whole);
    swap.SetWholeExtent(block, whole.data());
    return renumbered;
  }

  void SwapInputs(vtkInformationVector** inputs, std::deque<InputSwap>& swaps)
  {
    std::set<vtkInformation*> seen;
    for (int port = 0; port < this->GetNumberOfInputPorts(); ++port)
    {
      for (int index = 0; index < inputs[port]->GetNumberOfInformationObjects(); ++index)
      {
        // Two connections to one producer are one object.
        vtkInformation* input = inputs[port]->GetInformationObject(index);
        if (vtkDataObject::GetData(input) && seen.insert(input).second)
        {
          InputSwap& swap = swaps.emplace_back(input);
          swap.Put(MapBlocks(swap.Original(),
            [&](vtkDataObject* block)
            { return WithoutNaNToClip(this->StandInFor(block, port, swap), this->Algorithm); }));
          if (TreatmentOf(this->Algorithm, port).compressed == ForCompressed::Segments)
          {
            swap.Put(WithSameArrays(swap.Current()));
          }
        }
      }
    }
  }

  /// Lets the algorithm choose the classes of its outputs again. Gives those that it had.
  std::vector<vtkSmartPointer<vtkDataObject>> RenewOutputs(
    vtkInformationVector** inputs, vtkInformationVector* outputs)
  {
    std::vector<vtkSmartPointer<vtkDataObject>> before;
    for (int port = 0; port < outputs->GetNumberOfInformationObjects(); ++port)
    {
      before.emplace_back(vtkDataObject::GetData(outputs, port));
      outputs->GetInformationObject(port)->Set(SUPPRESS_RESET_PI(), 1);
    }
    vtkNew<vtkInformation> request;
    request->Set(REQUEST_DATA_OBJECT());
    this->Superclass::CallAlgorithm(request, RequestDownstream, inputs, outputs);
    for (int port = 0; port < std::ssize(before); ++port)
    {
      // Some make every output like the input, and count on this for a port of another class.
      this->CheckDataObject(port, outputs);
      outputs->GetInformationObject(port)->Remove(SUPPRESS_RESET_PI());
      if (vtkDataObject* renewed = vtkDataObject::GetData(outputs, port);
          renewed && before[port] && renewed != before[port])
      {
        renewed->GetFieldData()->PassData(before[port]->GetFieldData());
      }
    }
    return before;
  }

  void Repair(vtkDataObject* input, vtkDataObject* output)
  {
    if (auto* image = vtkImageData::SafeDownCast(output); image && this->turnedInput)
    {
      image->SetDirectionMatrix(this->turnedInput->GetDirectionMatrix()->GetData());
      this->hasTurnedOutput = true;
    }
    else if (image && this->Algorithm->IsA("vtkPVExtractHistogram2D"))
    {
      // ParaView 6 hands it the direction of its input.
      image->SetDirectionMatrix(1, 0, 0, 0, 1, 0, 0, 0, 1);
    }
    else if (this->turnedInput)
    {
      MoveIntoPlace(vtkPolyData::SafeDownCast(output), this->turnedInput,
        vtkContourFilter::SafeDownCast(this->Algorithm));
    }
    MendMedians(this->Algorithm, input, output);
    if (CutsByValue(this->Algorithm))
    {
      for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(output))
      {
        KeepFinite(block);
      }
    }
  }

  /// On several ranks the CSV writer sorts the columns by name, which would scramble a matrix. So
  /// the first rank alone writes a table that it alone has.
  int RunAlgorithm(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
  {
    auto* writer = AllRanks() ? vtkCSVWriter::SafeDownCast(this->Algorithm) : nullptr;
    vtkTable* table = writer ? vtkTable::GetData(inputs[0]) : nullptr;
    const bool isFirst = RankIndex(AllRanks()) == 0;
    if (!writer || !HoldsOnAll(AllRanks(), table && (isFirst || table->GetNumberOfRows() == 0)))
    {
      return this->Superclass::CallAlgorithm(request, RequestDownstream, inputs, outputs);
    }
    const vtkSmartPointer<vtkMultiProcessController> ranks = writer->GetController();
    writer->SetController(vtkNew<vtkDummyController>());
    const int result =
      isFirst ? this->Superclass::CallAlgorithm(request, RequestDownstream, inputs, outputs) : 1;
    writer->SetController(ranks);
    AllRanks()->Barrier();
    return result;
  }

  int RunOnStandIns(
    vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
  {
    if (this->IsWriter() && !this->ContinueExecuting)
    {
      RequireSoundInput(this->Algorithm);
    }
    std::deque<InputSwap> swaps;
    this->turnedInput = nullptr;
    // Only of a writer is it known that all ranks run it.
    Together(this->IsWriter() ? AllRanks() : nullptr, [&] { this->SwapInputs(inputs, swaps); });
    RequireWorkableInput(this->Algorithm, vtkDataObject::GetData(inputs[0]));
    const bool isSwapped = std::ranges::any_of(swaps, &InputSwap::IsSwapped);
    const auto expected = isSwapped ? this->RenewOutputs(inputs, outputs)
                                    : std::vector<vtkSmartPointer<vtkDataObject>>();

    const int result = this->RunAlgorithm(request, inputs, outputs);

    std::vector<vtkSmartPointer<vtkDataObject>> made;
    for (int port = 0; port < outputs->GetNumberOfInformationObjects(); ++port)
    {
      made.emplace_back(vtkDataObject::GetData(outputs, port));
      if (isSwapped)
      {
        outputs->GetInformationObject(port)->Set(vtkDataObject::DATA_OBJECT(), expected[port]);
      }
    }
    for (int port = 0; port < std::ssize(made); ++port)
    {
      vtkDataObject* output = vtkDataObject::GetData(outputs, port);
      if (!output || !made[port])
      {
        continue;
      }
      this->Repair(vtkDataObject::GetData(inputs[0]), made[port]);
      if (made[port] != output)
      {
        TakeBack(made[port], swaps.front().Current(), swaps.front().Original(), output);
      }
      CarrySpace(swaps, output);
    }
    this->turnedInput = nullptr;
    return result;
  }

  /// The image whose direction the output must get back.
  vtkSmartPointer<vtkImageData> turnedInput;
  bool hasTurnedOutput = false;
  vtkMTimeType refusedAt = 0;
};

}

vtkObjectBase* NewStandInPipeline()
{
  return vtkStandInPipeline::New();
}

}
