#include "vtkSelectFibersByData.h"

#include "Common/Core/MonitorPart.h"
#include "Common/Core/NumberText.h"
#include "Common/PipelineGuard.h"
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
#include <vtkStreamingDemandDrivenPipeline.h>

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

void CheckOverlap(
  const VoxelGrid& grid, const FiberSet& fibers, const Piece& piece, const Monitor& monitor)
{
  // A subset may well miss an image of its own space, and so may one piece of several.
  const FiberSet whole(fibers.SharedStore());
  if (whole.PointCount() == 0 || grid.MayOverlap(whole))
  {
    return;
  }
  if (piece.count == 1)
  {
    throw Error(grid.DescribeMiss(whole));
  }
  monitor.Warn("Piece " + std::to_string(piece.index) + ": " + grid.DescribeMiss(whole));
}

}

vtkStandardNewMacro(vtkSelectFibersByData);

vtkSelectFibersByData::vtkSelectFibersByData()
{
  this->SetNumberOfInputPorts(2);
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

int vtkSelectFibersByData::RequestUpdateExtent(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector*)
{
  // Each piece of the fibers needs all of the region.
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  vtkInformation* region = inputs[1]->GetInformationObject(0);
  region->Set(Pipeline::UPDATE_PIECE_NUMBER(), 0);
  region->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), 1);
  region->Set(Pipeline::UPDATE_NUMBER_OF_GHOST_LEVELS(), 0);
  if (region->Has(Pipeline::WHOLE_EXTENT()))
  {
    region->Set(Pipeline::UPDATE_EXTENT(), region->Get(Pipeline::WHOLE_EXTENT()), 6);
  }
  return 1;
}

std::vector<std::uint64_t> vtkSelectFibersByData::Choose(vtkFibletData* input, const Piece& piece)
{
  const SelectionRule rule = RuleOfNumber(this->Rule);
  const Monitor monitor = MonitorOf(this);
  vtkDataObject* data = this->GetInputDataObject(1, 0);
  std::optional<LabelImage> labels;
  if (vtkImageData* image = ImageIn(data))
  {
    labels = FindLabels(image, this->LabelArray, this->PrefersCells);
    CheckOverlap(labels->grid, *input->GetFibers(), piece, monitor);
  }
  if (!this->LastRegion || std::max(data->GetMTime(), this->GetMTime()) > this->LastRegionTime)
  {
    const Monitor building = PartOf(monitor, 0, 0.5);
    this->LastRegion.reset();
    this->LastRegion = labels
      ? MakeVoxelRegion(labels->grid, ChooseVoxels(labels->values, this->Labels, building))
      : RegionOfSurface(data, building);
    this->LastRegionTime.Modified();
  }
  return SelectFibers(*input->GetFibers(), *this->LastRegion, rule, PartOf(monitor, 0.5, 1));
}
