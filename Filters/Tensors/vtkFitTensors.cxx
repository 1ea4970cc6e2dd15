#include "vtkFitTensors.h"

#include "ArrayValues.h"
#include "Common/ArrayConversion.h"
#include "Common/Core/Blocks.h"
#include "Common/Core/Grid/VoxelLocator.h"
#include "Common/Core/Io/InputFile.h"
#include "Common/Core/Settings.h"
#include "Common/ImageGrid.h"
#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "Common/SpaceFields.h"
#include "Common/WholeInput.h"
#include "Fibers/ImageInput.h"
#include "FileGrid.h"
#include "FittedDirections.h"
#include "Images/vtkScanReader.h"
#include "ScanGradients.h"
#include "Tensors/Core/FitTensors.h"
#include "Tensors/Core/GradientCheck.h"
#include "TrackingData.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>

using namespace tomotract;
using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace
{

enum FlipSetting
{
  CheckDirections,
  KeepDirections,
  FlipX,
};

vtkDataArray* SignalsOf(vtkImageData* scan)
{
  vtkPointData* arrays = scan->GetPointData();
  vtkDataArray* signals = arrays->GetScalars() ? arrays->GetScalars() : arrays->GetArray(0);
  const int volumes = LayoutOf(signals) ? signals->GetNumberOfComponents() : 0;
  if (volumes < 7 || signals->GetNumberOfTuples() != scan->GetNumberOfPoints())
  {
    throw Error("The scan has " + std::to_string(volumes) +
      (volumes == 1 ? " volume" : " volumes") +
      ", but a tensor needs at least 7: 6 directions, and one with a b-value of 0.");
  }
  return signals;
}

template <typename Value>
void CopySignals(const void* values, std::size_t voxel, std::span<double> target)
{
  std::copy_n(
    static_cast<const Value*>(values) + voxel * target.size(), target.size(), target.begin());
}

Vector CenterOfVoxel(const VoxelLocator& grid, std::int64_t voxel)
{
  const auto [width, height, depth] = grid.Dimensions();
  const std::int64_t row = voxel / width;
  const std::int64_t slice = row / height;
  return grid.ToWorld({ static_cast<double>(voxel % width), static_cast<double>(row % height),
    static_cast<double>(slice) });
}

/// Returns whether any voxel was fitted.
bool FitVoxels(const TensorFit& fit, vtkImageData* scan, vtkDataObject* mask,
  const Monitor& monitor, vtkImageData* output)
{
  vtkDataArray* signals = SignalsOf(scan);
  const void* stored = signals->GetVoidPointer(0);
  const ArrayLayout layout = LayoutOf(signals).value();
  const auto copy =
    VisitScalarType(layout.type, [](auto zero) { return &CopySignals<decltype(zero)>; });
  RequireSameUnit(scan, "Input", mask, "Mask");
  const auto lookup = mask ? std::optional(MaskOf(mask)) : std::nullopt;
  const VoxelLocator grid(GridOf(scan));

  const auto tensorArray = NewArray({ "Tensors", ScalarType::Float32, 6 }, grid.VoxelCount());
  const auto baselineArray = NewArray({ "S0", ScalarType::Float32, 1 }, grid.VoxelCount());
  const auto tensors = ValuesOf<float>(tensorArray);
  const auto baselines = ValuesOf<float>(baselineArray);
  constexpr std::size_t VoxelsInJob = 2048;
  ForBlocks(
    grid.VoxelCount(), VoxelsInJob,
    [&](vtkIdType first, vtkIdType end)
    {
      std::vector<double> values(layout.components);
      std::vector<double> scratch;
      for (vtkIdType voxel = first; voxel < end; ++voxel)
      {
        TensorFit::Result result;
        if (!lookup || lookup->Holds(CenterOfVoxel(grid, voxel)))
        {
          copy(stored, voxel, values);
          result = fit.Fit(values, scratch);
        }
        std::ranges::copy(result.tensor, &tensors[6 * voxel]);
        baselines[voxel] = static_cast<float>(result.baseline);
      }
    },
    monitor);
  output->GetPointData()->SetScalars(baselineArray);
  output->GetPointData()->SetTensors(tensorArray);
  // The ghost arrays tell the pieces' overlap.
  for (const int kind : { vtkDataObject::POINT, vtkDataObject::CELL })
  {
    if (vtkUnsignedCharArray* ghosts = scan->GetGhostArray(kind))
    {
      output->GetAttributes(kind)->AddArray(ghosts);
    }
  }
  return std::ranges::max(baselines) != 0;
}

/// Also notes the greatest b-value that it takes, in the field array MaximumB.
TensorFit FitOfShells(const ScanGradients& table, double maximumB, int reweightings,
  const Monitor& monitor, vtkFieldData* fields)
{
  const std::vector<Gradient> shells = ShellsUpTo(table.gradients, maximumB);
  try
  {
    TensorFit fit(shells, table.sources, reweightings, monitor);
    const auto greatest = NewArray({ "MaximumB", ScalarType::Float64 }, 1);
    greatest->SetTuple1(0, std::ranges::max(shells, {}, &Gradient::bValue).bValue);
    fields->AddArray(greatest);
    return fit;
  }
  catch (const FileError& error)
  {
    if (shells.size() == table.gradients.size())
    {
      throw;
    }
    throw Error("Up to the Maximum B of " + NumberText(maximumB) + ", " + error.what());
  }
}

}

vtkStandardNewMacro(vtkFitTensors);

vtkFitTensors::vtkFitTensors()
{
  this->SetNumberOfInputPorts(2);
  GatherInputsOnEveryRank(this, 1);
}

void vtkFitTensors::SetPath(std::string& path, const char* name)
{
  if (const std::string absolute = AbsolutePath(name ? name : ""); absolute != path)
  {
    path = absolute;
    this->Modified();
  }
}

int vtkFitTensors::FillInputPortInformation(int port, vtkInformation* info)
{
  // A group gets our message. VTK would run this once for each of its blocks, whatever they are.
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  info->Set(INPUT_IS_OPTIONAL(), port);
  return 1;
}

int vtkFitTensors::RequestInformation(
  vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs)
{
  vtkDataObject::SetPointDataActiveScalarInfo(outputs->GetInformationObject(0), VTK_FLOAT, 1);
  return 1;
}

int vtkFitTensors::RequestUpdateExtent(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector*)
{
  // A part of the scan would not tell whether the gradients are right.
  vtkInformation* input = inputs[0]->GetInformationObject(0);
  if (this->FlipGradients == CheckDirections && input->Has(Pipeline::WHOLE_EXTENT()))
  {
    input->Set(Pipeline::UPDATE_EXTENT(), input->Get(Pipeline::WHOLE_EXTENT()), 6);
  }
  return 1;
}

void vtkFitTensors::Produce(
  vtkInformationVector** inputs, vtkInformation* info, vtkImageData* output)
{
  vtkDataObject* mask = vtkDataObject::GetData(inputs[1]);
  vtkMultiProcessController* ranks = RanksSharing(info);
  const Monitor monitor = MonitorOf(this);
  const AxisChange change{ this->FlipGradients >= FlipX ? std::optional(this->FlipGradients - FlipX)
                                                        : std::nullopt,
    this->GradientOrder };
  std::optional<ScanGradients> table;
  bool hasFitted = false;
  Together(ranks,
    [&]
    {
      RequireWithin(this->MaximumB, 0, HUGE_VAL, "Maximum B");
      vtkImageData* scan = RequireImage(vtkDataObject::GetData(inputs[0]), "The input");
      // A piece may be empty, and a reader that failed has said why.
      if (scan->GetNumberOfPoints() == 0)
      {
        return;
      }
      table = GradientsOf(scan, SignalsOf(scan)->GetNumberOfComponents(),
        { this->BValuesFile, this->BVectorsFile }, vtkScanReader::HeaderUpstreamOf(this), change,
        monitor);
      output->CopyStructure(scan);
      // The scan's other fields describe its file and its volumes.
      output->GetFieldData()->Initialize();
      SetSpace(output, SpaceOf(scan));
      PassFileGrid(scan, output);
      hasFitted = FitVoxels(
        FitOfShells(*table, this->MaximumB, this->Reweightings, monitor, output->GetFieldData()),
        scan, mask, monitor, output);
    });

  const int* whole = info->Get(Pipeline::WHOLE_EXTENT());
  if (HoldsOnAll(ranks, !hasFitted))
  {
    const int* made = ranks ? inputs[0]->GetInformationObject(0)->Get(Pipeline::UPDATE_EXTENT())
                            : output->GetExtent();
    if (table && RankIndex(ranks) == 0 && (!whole || !made || std::equal(whole, whole + 6, made)))
    {
      monitor.Warn(mask
          ? "No voxel was fitted: Mask is zero wherever the scan has a signal. Are the two in the "
            "same space?"
          : "No voxel was fitted: none has enough signals that are positive.");
    }
  }
  else if (this->FlipGradients == CheckDirections)
  {
    const DirectionField field = DirectionsOf(output, ranks);
    Together(ranks,
      [&]
      {
        if (table)
        {
          CheckGradientAxes(field, table->frame, change, table->sources.bVectors);
        }
      });
  }
}

int vtkFitTensors::RequestData(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  vtkImageData* output = vtkImageData::GetData(outputs);
  output->SetExtent(0, -1, 0, -1, 0, -1);
  if (!RunGuarded(this, [&] { this->Produce(inputs, outputs->GetInformationObject(0), output); }))
  {
    output->Initialize();
  }
  return 1;
}
