#include "vtkFiberDensity.h"

#include "Common/ArrayConversion.h"
#include "Common/PipelineGuard.h"
#include "FiberSubset.h"
#include "Fibers/Core/Measures/FiberDensity.h"
#include "HeaderFields.h"
#include "MeasuredArrays.h"
#include "vtkFibletData.h"

#include <vtkBoundingBox.h>
#include <vtkCellData.h>
#include <vtkCommunicator.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMultiProcessController.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

using namespace tomotract;
using Pipeline = vtkStreamingDemandDrivenPipeline;

/// What RequestInformation settles. A failure waits for RequestData, which runs only once.
struct vtkFiberDensity::Plan
{
  vtkBoundingBox bounds;
  std::optional<VoxelGrid> grid;
  std::exception_ptr failure;
};

namespace
{

/// Null unless there are several.
vtkMultiProcessController* Ranks()
{
  vtkMultiProcessController* ranks = vtkMultiProcessController::GetGlobalController();
  return ranks && ranks->GetNumberOfProcesses() > 1 ? ranks : nullptr;
}

/// Every voxel needs every fiber, whichever part of the image is asked for.
Piece PieceOfRank()
{
  vtkMultiProcessController* ranks = Ranks();
  return ranks ? Piece{ static_cast<std::uint32_t>(ranks->GetLocalProcessId()),
    static_cast<std::uint32_t>(ranks->GetNumberOfProcesses()) }
               : Piece{};
}

vtkBoundingBox BoundsOnAllRanks(vtkDataSet* data)
{
  vtkBoundingBox own;
  if (data && data->GetNumberOfPoints() > 0)
  {
    own.SetBounds(data->GetBounds());
  }
  vtkBoundingBox all = own;
  if (vtkMultiProcessController* ranks = Ranks())
  {
    ranks->AllReduce(own, all);
  }
  return all;
}

bool HoldsOnAllRanks(bool holds)
{
  const int own = holds ? 1 : 0;
  int all = own;
  if (vtkMultiProcessController* ranks = Ranks())
  {
    ranks->AllReduce(&own, &all, 1, vtkCommunicator::MIN_OP);
  }
  return all == 1;
}

/// In parts, which spares a second image and keeps within MPI's 32-bit counts.
template <typename Sum>
void SumOverRanks(std::span<Sum> sums)
{
  constexpr std::size_t PartSize = std::size_t{ 1 } << 20;
  for (std::size_t first = 0; Ranks() && first < sums.size(); first += PartSize)
  {
    const auto part = sums.subspan(first, std::min(PartSize, sums.size() - first));
    const std::vector<Sum> own(part.begin(), part.end());
    Ranks()->AllReduce(own.data(), part.data(), std::ssize(own), vtkCommunicator::SUM_OP);
  }
}

template <typename Sum>
std::span<Sum> ValuesOf(vtkDataArray* array)
{
  return { static_cast<Sum*>(array->GetVoidPointer(0)),
    static_cast<std::size_t>(array->GetNumberOfValues()) };
}

VoxelGrid ReferenceGrid(vtkFibletData* fiblets)
{
  const std::optional<ReferenceSpace> space = HeaderFromFields(fiblets->GetFieldData()).space;
  if (!space || !IsUsable(*space) ||
    *std::max_element(space->dimensions.begin(), space->dimensions.end()) > VTK_INT_MAX)
  {
    throw Error("The fibers have no reference grid, as only .trk and .trx files give one. Turn off "
                "Use Reference Grid.");
  }
  return { Affine::FromMatrix(space->voxelToWorld),
    { space->dimensions[0], space->dimensions[1], space->dimensions[2] } };
}

VoxelGrid GridOfBounds(const vtkBoundingBox& bounds, double spacing)
{
  DoublePoint low{};
  DoublePoint high{};
  if (bounds.IsValid())
  {
    bounds.GetMinPoint(low.data());
    bounds.GetMaxPoint(high.data());
  }
  return GridAround(low, high, spacing);
}

void CheckRoom(const VoxelGrid::Size& size, std::size_t voxelBytes)
{
  RequireMemory(static_cast<double>(size[0] * size[1]) * static_cast<double>(size[2] * voxelBytes),
    "An image of " + std::to_string(size[0]) + " x " + std::to_string(size[1]) + " x " +
      std::to_string(size[2]) + " voxels",
    "Choose a larger spacing.");
}

void Describe(const VoxelGrid& grid, vtkInformation* info)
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

std::vector<double> WeightsOf(vtkFibletData* fiblets, const std::string& name)
{
  vtkDataArray* array = fiblets->GetCellData()->GetArray(name.c_str());
  if (!array || array->GetNumberOfComponents() != 1 ||
    array->GetNumberOfTuples() != fiblets->GetNumberOfCells())
  {
    throw Error("The fibers have no cell array of one component named \"" + name + "\".");
  }
  std::vector<double> weights(array->GetNumberOfTuples());
  for (vtkIdType cell = 0; cell < std::ssize(weights); ++cell)
  {
    weights[cell] = array->GetComponent(cell, 0);
  }
  return weights;
}

}

vtkStandardNewMacro(vtkFiberDensity);

vtkFiberDensity::vtkFiberDensity() = default;
vtkFiberDensity::~vtkFiberDensity() = default;

int vtkFiberDensity::FillInputPortInformation(int, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  return 1;
}

int vtkFiberDensity::RequestInformation(
  vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs)
{
  // Filters downstream take the extent from this pass, and it depends on the fibers. So they are
  // made now, as the very piece that is asked for later.
  int port = 0;
  vtkAlgorithm* producer = this->GetInputAlgorithm(0, 0, port);
  const vtkNew<vtkInformationVector> requests;
  requests->SetNumberOfInformationObjects(port + 1);
  vtkInformation* request = requests->GetInformationObject(port);
  request->Set(Pipeline::UPDATE_PIECE_NUMBER(), static_cast<int>(PieceOfRank().index));
  request->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), static_cast<int>(PieceOfRank().count));
  producer->Update(port, requests);
  vtkDataObject* input = producer->GetOutputDataObject(port);

  vtkInformation* info = outputs->GetInformationObject(0);
  this->plan = std::make_unique<Plan>();
  this->plan->bounds = BoundsOnAllRanks(vtkFibletData::SafeDownCast(input));
  try
  {
    vtkFibletData* fiblets = RequireFiblets(input);
    const VoxelGrid grid = this->UseReferenceGrid ? ReferenceGrid(fiblets)
                                                  : GridOfBounds(this->plan->bounds, this->Spacing);
    CheckRoom(grid.Dimensions(), this->IsWeighted() ? sizeof(double) : sizeof(std::uint32_t));
    Describe(this->plan->grid.emplace(grid), info);
  }
  catch (const std::exception&)
  {
    this->plan->failure = std::current_exception();
    const int nothing[6] = { 0, -1, 0, -1, 0, -1 };
    info->Set(Pipeline::WHOLE_EXTENT(), nothing, 6);
  }
  info->Set(CAN_PRODUCE_SUB_EXTENT(), 1);
  vtkDataObject::SetPointDataActiveScalarInfo(
    info, this->IsWeighted() ? VTK_DOUBLE : VTK_UNSIGNED_INT, 1);
  return 1;
}

int vtkFiberDensity::RequestUpdateExtent(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector*)
{
  vtkInformation* input = inputs[0]->GetInformationObject(0);
  RequestWholeInput(input);
  input->Set(Pipeline::UPDATE_PIECE_NUMBER(), static_cast<int>(PieceOfRank().index));
  input->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), static_cast<int>(PieceOfRank().count));
  return 1;
}

void vtkFiberDensity::Fill(vtkDataObject* input, vtkImageData* output)
{
  if (!this->plan->grid)
  {
    std::rethrow_exception(this->plan->failure);
  }
  const VoxelGrid& grid = *this->plan->grid;
  vtkFibletData* fiblets = RequireFiblets(input);
  const FiberSet& fibers = *fiblets->GetFibers();
  const Monitor monitor = MonitorOf(this);
  if (fibers.PointCount() > 0 && this->UseReferenceGrid && !grid.MayOverlap(fibers))
  {
    monitor.Warn(grid.DescribeMiss(fibers));
  }
  if (fibers.PointCount() > 0 && !this->UseReferenceGrid &&
    !this->plan->bounds.Contains(vtkBoundingBox(fiblets->GetBounds())))
  {
    monitor.Warn("The fibers have left the bounds that the image was laid out for, and are counted "
                 "only within it. Apply the filter anew at this time step.");
  }

  const ScalarType type = this->IsWeighted() ? ScalarType::Float64 : ScalarType::UInt32;
  const auto density = NewArray({ "Density", type, 1 }, grid.VoxelCount());
  std::ranges::fill(BytesOf(density), std::byte{});
  if (this->IsWeighted())
  {
    WeighFibersInVoxels(
      fibers, WeightsOf(fiblets, this->Weights), grid, ValuesOf<double>(density), monitor);
  }
  else
  {
    CountFibersInVoxels(fibers, grid, ValuesOf<std::uint32_t>(density), monitor);
  }
  output->GetPointData()->SetScalars(density);
}

int vtkFiberDensity::RequestData(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  vtkInformation* info = outputs->GetInformationObject(0);
  vtkImageData* output = vtkImageData::GetData(info);
  if (!HoldsOnAllRanks(
        RunGuarded(this, [&] { this->Fill(vtkDataObject::GetData(inputs[0]), output); })))
  {
    output->Initialize();
    return 1;
  }
  if (vtkDataArray* density = output->GetPointData()->GetScalars(); this->IsWeighted())
  {
    SumOverRanks(ValuesOf<double>(density));
  }
  else
  {
    SumOverRanks(ValuesOf<std::uint32_t>(density));
  }
  output->SetExtent(info->Get(Pipeline::WHOLE_EXTENT()));
  output->SetOrigin(info->Get(vtkDataObject::ORIGIN()));
  output->SetSpacing(info->Get(vtkDataObject::SPACING()));
  output->SetDirectionMatrix(info->Get(vtkDataObject::DIRECTION()));
  // A single rank keeps it all, so that moving a slice does not count the fibers again.
  if (Pipeline::GetUpdateNumberOfPieces(info) > 1)
  {
    output->Crop(info->Get(Pipeline::UPDATE_EXTENT()));
  }
  return 1;
}
