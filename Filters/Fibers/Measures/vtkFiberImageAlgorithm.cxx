#include "vtkFiberImageAlgorithm.h"

#include "Common/Core/Grid/VoxelLocator.h"
#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "Common/SpaceFields.h"
#include "Common/WholeInput.h"
#include "Fibers/ImageInput.h"
#include "MeasuredArrays.h"

#include <vtkBoundingBox.h>
#include <vtkCommunicator.h>
#include <vtkDataArray.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

using namespace tomotract;
using Pipeline = vtkStreamingDemandDrivenPipeline;

/// What RequestInformation settles. A failure waits for RequestData, which runs only once.
struct vtkFiberImageAlgorithm::Plan
{
  vtkBoundingBox bounds;
  std::optional<VoxelLocator> grid;
  std::exception_ptr failure;
};

namespace
{

/// Every voxel needs every fiber, whichever part of the image is asked for.
void RequestFibersOfRank(vtkInformation* request)
{
  request->Set(Pipeline::UPDATE_PIECE_NUMBER(), RankIndex(AllRanks()));
  request->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), RankCount(AllRanks()));
  request->Set(Pipeline::UPDATE_NUMBER_OF_GHOST_LEVELS(), 0);
}

vtkBoundingBox BoundsOnAllRanks(vtkDataSet* data)
{
  vtkBoundingBox own;
  if (data && !data->IsA("vtkBrickOctree") && data->GetNumberOfPoints() > 0)
  {
    own.SetBounds(data->GetBounds());
  }
  vtkBoundingBox all = own;
  if (vtkMultiProcessController* ranks = AllRanks())
  {
    ranks->AllReduce(own, all);
  }
  return all;
}

/// The steps, or else the ends of a range without steps.
std::vector<double> TimesOf(vtkInformation* input)
{
  vtkInformationDoubleVectorKey* key =
    input->Has(Pipeline::TIME_STEPS()) ? Pipeline::TIME_STEPS() : Pipeline::TIME_RANGE();
  const double* times = input->Get(key);
  return times ? std::vector(times, times + input->Length(key)) : std::vector<double>();
}

/// In parts, which spares a second image and keeps within MPI's 32-bit counts.
void ReduceOverRanks(vtkDataArray* values, int operation)
{
  constexpr vtkIdType PartSize = 1 << 20;
  const auto own = vtk::TakeSmartPointer(values->NewInstance());
  const auto all = vtk::TakeSmartPointer(values->NewInstance());
  for (vtkIdType first = 0; AllRanks() && first < values->GetNumberOfTuples(); first += PartSize)
  {
    const vtkIdType count = std::min(PartSize, values->GetNumberOfTuples() - first);
    own->SetNumberOfTuples(count);
    own->InsertTuples(0, count, first, values);
    AllRanks()->AllReduce(own, all, operation);
    values->InsertTuples(first, count, 0, all);
  }
}

void CheckRoom(const Index& size, std::size_t voxelBytes)
{
  RequireMemory(static_cast<double>(size[0] * size[1]) * static_cast<double>(size[2] * voxelBytes),
    "An image of " + std::to_string(size[0]) + " x " + std::to_string(size[1]) + " x " +
      std::to_string(size[2]) + " voxels",
    "Choose a larger spacing.");
}

void Describe(const VoxelLocator& grid, vtkInformation* info)
{
  const Affine& map = grid.IndexToWorld();
  int extent[6] = {};
  double origin[3];
  double spacing[3];
  double direction[9];
  for (int axis = 0; axis < 3; ++axis)
  {
    extent[2 * axis + 1] = static_cast<int>(grid.Dimensions()[axis] - 1);
    origin[axis] = map.rows[axis][3];
    spacing[axis] = map.Spacing(axis);
    for (int row = 0; row < 3; ++row)
    {
      direction[3 * row + axis] = map.rows[row][axis] / spacing[axis];
    }
  }
  info->Set(Pipeline::WHOLE_EXTENT(), extent, 6);
  info->Set(vtkDataObject::ORIGIN(), origin, 3);
  info->Set(vtkDataObject::SPACING(), spacing, 3);
  info->Set(vtkDataObject::DIRECTION(), direction, 9);
}

}

vtkFiberImageAlgorithm::vtkFiberImageAlgorithm()
{
  RunOnAllRanksOrNone(this);
}

vtkFiberImageAlgorithm::~vtkFiberImageAlgorithm() = default;

int vtkFiberImageAlgorithm::FillInputPortInformation(int, vtkInformation* info)
{
  // A group gets a message from LayOut. VTK would run this once for each of its blocks.
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  return 1;
}

void vtkFiberImageAlgorithm::RequireWithinPlan(vtkDataSet* fibers, const vtkBoundingBox& bounds)
{
  // What is interpolated between two steps may be beyond both by rounding.
  vtkBoundingBox wider = bounds;
  wider.Inflate(1e-4 * bounds.GetMaxLength());
  if (fibers->GetNumberOfPoints() > 0 && !wider.Contains(vtkBoundingBox(fibers->GetBounds())))
  {
    throw Error("At this time the fibers reach beyond their bounds at all time steps, which the "
                "image covers. Force Time gives them one time.");
  }
}

vtkBoundingBox vtkFiberImageAlgorithm::SurveyInput(vtkInformation* input)
{
  int port = 0;
  vtkAlgorithm* producer = this->GetInputAlgorithm(0, 0, port);
  const vtkNew<vtkInformationVector> requests;
  requests->SetNumberOfInformationObjects(port + 1);
  vtkInformation* request = requests->GetInformationObject(port);
  RequestFibersOfRank(request);
  vtkBoundingBox bounds;
  const auto update = [&]
  {
    producer->Update(port, requests);
    vtkDataObject* data = producer->GetOutputDataObject(port);
    try
    {
      data = this->Prepare(data);
    }
    catch (const std::exception&)
    {
      this->plan->failure = std::current_exception();
    }
    bounds.AddBox(BoundsOnAllRanks(vtkDataSet::SafeDownCast(data)));
  };
  std::vector<double> times = TimesOf(input);
  if (times.size() < 2)
  {
    update();
    return bounds;
  }
  // The last is the one that the input is left at.
  times.push_back(input->Has(Pipeline::UPDATE_TIME_STEP())
      ? input->Get(Pipeline::UPDATE_TIME_STEP())
      : times.front());
  for (const double time : times)
  {
    request->Set(Pipeline::UPDATE_TIME_STEP(), time);
    update();
  }
  return bounds;
}

int vtkFiberImageAlgorithm::RequestInformation(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  // Filters downstream take the extent from this pass, and it depends on the fibers. So they are
  // made now, as the very piece that is asked for later.
  this->plan = std::make_unique<Plan>();
  this->plan->bounds = this->SurveyInput(inputs[0]->GetInformationObject(0));
  vtkDataObject* input = this->GetInputDataObject(0, 0);
  vtkInformation* info = outputs->GetInformationObject(0);
  try
  {
    if (this->plan->failure)
    {
      std::rethrow_exception(this->plan->failure);
    }
    const auto layOut = [&]
    {
      RefuseOctrees(input, "The input");
      const VoxelLocator grid = this->LayOut(input, this->plan->bounds);
      CheckRoom(grid.Dimensions(), vtkDataArray::GetDataTypeSize(this->GetScalarType()));
      Describe(this->plan->grid.emplace(grid), info);
    };
    Together(AllRanks(), layOut);
  }
  catch (const std::exception&)
  {
    this->plan->grid.reset();
    this->plan->failure = std::current_exception();
    const int nothing[6] = { 0, -1, 0, -1, 0, -1 };
    info->Set(Pipeline::WHOLE_EXTENT(), nothing, 6);
  }
  info->Set(CAN_PRODUCE_SUB_EXTENT(), 1);
  vtkDataObject::SetPointDataActiveScalarInfo(info, this->GetScalarType(), 1);
  return 1;
}

int vtkFiberImageAlgorithm::RequestUpdateExtent(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector*)
{
  vtkInformation* input = inputs[0]->GetInformationObject(0);
  RequestFibersOfRank(input);
  if (input->Has(Pipeline::WHOLE_EXTENT()))
  {
    input->Set(Pipeline::UPDATE_EXTENT(), input->Get(Pipeline::WHOLE_EXTENT()), 6);
  }
  return 1;
}

int vtkFiberImageAlgorithm::RequestData(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  vtkInformation* info = outputs->GetInformationObject(0);
  vtkImageData* output = vtkImageData::GetData(info);
  const auto fill = [&]
  {
    if (!this->plan->grid)
    {
      std::rethrow_exception(this->plan->failure);
    }
    output->GetPointData()->SetScalars(
      this->Fill(vtkDataObject::GetData(inputs[0]), *this->plan->grid, this->plan->bounds));
  };
  const auto run = [&]
  {
    if (this->plan->grid)
    {
      this->Prepare(vtkDataObject::GetData(inputs[0]));
    }
    Together(AllRanks(), fill);
  };
  if (!RunGuarded(this, run))
  {
    output->Initialize();
    return 1;
  }
  ReduceOverRanks(output->GetPointData()->GetScalars(), this->GetReduction());
  output->SetExtent(info->Get(Pipeline::WHOLE_EXTENT()));
  output->SetOrigin(info->Get(vtkDataObject::ORIGIN()));
  output->SetSpacing(info->Get(vtkDataObject::SPACING()));
  output->SetDirectionMatrix(info->Get(vtkDataObject::DIRECTION()));
  // The fibers' other fields, such as their groups, mean nothing in an image.
  output->GetFieldData()->Initialize();
  SetSpace(output, SpaceOf(vtkDataObject::GetData(inputs[0])));
  // A single rank keeps it all, so that moving a slice does not fill it again.
  if (Pipeline::GetUpdateNumberOfPieces(info) > 1)
  {
    const int* part = info->Get(Pipeline::UPDATE_EXTENT());
    const bool isEmpty = part[0] > part[1] || part[2] > part[3] || part[4] > part[5];
    isEmpty ? output->Initialize() : output->Crop(part);
  }
  return 1;
}
