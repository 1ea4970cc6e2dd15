#include "vtkSelectFibersByData.h"

#include "Common/Core/Io/NumberText.h"
#include "Common/Core/MonitorPart.h"
#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "Common/SpaceFields.h"
#include "Common/WholeInput.h"
#include "Fibers/Core/Selection/FiberSelection.h"
#include "Fibers/Core/Selection/VoxelRegion.h"
#include "ImageGrid.h"
#include "RegionAdapters.h"
#include "vtkFibletData.h"

#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataArray.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

#include <map>

using namespace tomotract;

namespace
{

/// Null if the region is a surface.
vtkImageData* ImageIn(vtkDataObject* region)
{
  const std::vector<vtkImageData*> images = vtkCompositeDataSet::GetDataSets<vtkImageData>(region);
  if (!images.empty() && vtkCompositeDataSet::GetDataSets(region).size() > 1)
  {
    throw Error("The region has an image among several blocks. Extract Block picks one.");
  }
  return images.empty() ? nullptr : images.front();
}

struct LabelImage
{
  VoxelGrid grid;
  vtkDataArray* values;
};

LabelImage FindLabels(vtkImageData* image, const std::string& name, bool prefersCells)
{
  for (const bool ofCells : { prefersCells, !prefersCells })
  {
    const VoxelGrid grid = GridOfImage(image, ofCells);
    vtkDataSetAttributes* arrays =
      image->GetAttributes(ofCells ? vtkDataObject::CELL : vtkDataObject::POINT);
    vtkDataArray* usual = arrays->GetScalars() ? arrays->GetScalars() : arrays->GetArray(0);
    if (vtkDataArray* values = name.empty() ? usual : arrays->GetArray(name.c_str()))
    {
      if (values->GetNumberOfComponents() != 1 || values->GetNumberOfTuples() != grid.VoxelCount())
      {
        throw Error("The labels must be one number for each voxel, but there are " +
          std::to_string(values->GetNumberOfValues()) + " for " +
          std::to_string(grid.VoxelCount()) + " voxels. Extract Component picks one of several.");
      }
      return { grid, values };
    }
  }
  throw Error(
    "The image has no array " + (name.empty() ? "" : "\"" + name + "\" ") + "of numbers.");
}

std::vector<bool> ChooseVoxels(
  vtkDataArray* values, const std::vector<double>& labels, const Monitor& monitor)
{
  std::map<double, bool> labelsSeen;
  for (const double label : labels)
  {
    if (std::isnan(label))
    {
      throw Error("A label is not a number.");
    }
    labelsSeen[label] = false;
  }
  const auto isChosen = [&labelsSeen](double value)
  {
    if (std::isnan(value) || labelsSeen.empty())
    {
      return std::abs(value) > 0;
    }
    const auto label = labelsSeen.find(value);
    if (label == labelsSeen.end())
    {
      return false;
    }
    label->second = true;
    return true;
  };

  const vtkIdType count = values->GetNumberOfTuples();
  std::vector<bool> chosen(count);
  for (vtkIdType voxel = 0; voxel < count; ++voxel)
  {
    if (voxel % 65536 == 0)
    {
      monitor.Progress(static_cast<double>(voxel) / static_cast<double>(count));
    }
    chosen[voxel] = isChosen(values->GetComponent(voxel, 0));
  }

  std::string missing;
  for (const auto& [label, seen] : labelsSeen)
  {
    missing += seen ? "" : (missing.empty() ? "" : ", ") + NumberText(label);
  }
  if (!missing.empty())
  {
    monitor.Warn("No voxel of the image has the label " + missing + ".");
  }
  return chosen;
}

/// A subset may well miss an image of its own space, so this takes all that it was chosen from.
FiberSet UnselectedFibers(vtkFibletData* fiblets)
{
  return FiberSet(fiblets->GetFibers()->SharedStore());
}

}

vtkStandardNewMacro(vtkSelectFibersByData);

vtkSelectFibersByData::vtkSelectFibersByData()
{
  this->SetNumberOfInputPorts(2);
  GatherInputsOnEveryRank(this, 1);
}

vtkSelectFibersByData::~vtkSelectFibersByData() = default;

void vtkSelectFibersByData::AddLabel(double label)
{
  this->Labels.push_back(label);
  this->Modified();
}

void vtkSelectFibersByData::ClearLabels()
{
  this->Labels.clear();
  this->Modified();
}

void vtkSelectFibersByData::SetLabelArray(int, int, int, int association, const char* name)
{
  this->LabelArray = name ? name : "";
  this->PrefersCells = association == vtkDataObject::FIELD_ASSOCIATION_CELLS;
  this->Modified();
}

bool vtkSelectFibersByData::MissesImage(vtkFibletData* input)
{
  try
  {
    vtkImageData* image = input ? ImageIn(this->WholeRegion) : nullptr;
    return image &&
      !FindLabels(image, this->LabelArray, this->PrefersCells)
         .grid.MayOverlap(UnselectedFibers(input));
  }
  catch (const std::exception&)
  {
    // Choose reports it.
    return false;
  }
}

int vtkSelectFibersByData::RequestData(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  vtkInformation* info = outputs->GetInformationObject(0);
  vtkMultiProcessController* ranks = RanksSharing(info);
  this->WholeRegion = vtkDataObject::GetData(inputs[1]);
  // One piece of several may miss an image of its own space.
  this->AllMissImage =
    vtkStreamingDemandDrivenPipeline::GetUpdateNumberOfPieces(info) == RankCount(ranks) &&
    HoldsOnAll(
      ranks, this->MissesImage(vtkFibletData::SafeDownCast(vtkDataObject::GetData(inputs[0]))));
  // A gathered region is new each time, and its pieces are not.
  if (!HoldsOnAll(ranks,
        std::max(this->GetInputDataObject(1, 0)->GetMTime(), this->GetMTime()) <
          this->LastRegionTime))
  {
    this->LastRegion.reset();
  }
  const int result = this->Superclass::RequestData(request, inputs, outputs);
  this->WholeRegion = nullptr;
  return result;
}

std::vector<std::uint64_t> vtkSelectFibersByData::Choose(vtkFibletData* input, const Piece&)
{
  const SelectionRule rule = RuleOfNumber(this->Rule);
  const Monitor monitor = MonitorOf(this);
  vtkDataObject* data = this->WholeRegion;
  RequireSameUnit(input, "Input", data, "Region");
  std::optional<LabelImage> labels;
  if (vtkImageData* image = ImageIn(data))
  {
    labels = FindLabels(image, this->LabelArray, this->PrefersCells);
    if (const FiberSet all = UnselectedFibers(input); this->AllMissImage && all.PointCount() > 0)
    {
      throw Error(labels->grid.DescribeMiss(all));
    }
  }
  if (!this->LastRegion)
  {
    const Monitor building = PartOf(monitor, 0, 0.5);
    this->LastRegion = labels
      ? MakeVoxelRegion(labels->grid, ChooseVoxels(labels->values, this->Labels, building))
      : RegionOfSurface(data, building);
    this->LastRegionTime.Modified();
  }
  return SelectFibers(*input->GetFibers(), *this->LastRegion, rule, PartOf(monitor, 0.5, 1));
}
