#include "vtkSelectFibersByData.h"

#include "Common/Core/Grid/Labels.h"
#include "Common/Core/Grid/VoxelLocator.h"
#include "Common/Core/Io/NumberText.h"
#include "Common/Core/MonitorPart.h"
#include "Common/ImageGrid.h"
#include "Common/MeaningFields.h"
#include "Common/MovedImage.h"
#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "Common/SurfaceMesh.h"
#include "Common/WholeInput.h"
#include "Fibers/Core/Selection/RegionMeshes.h"
#include "Fibers/Core/Selection/SelectFibers.h"
#include "Fibers/Core/Selection/UnitedRegion.h"
#include "Fibers/Core/Selection/VoxelRegion.h"
#include "Fibers/Core/Studies/FiberPoints.h"
#include "Fibers/FiberInput.h"
#include "Fibers/vtkFibletData.h"
#include "SurfaceRegion.h"

#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataArray.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

#include <map>

using namespace tomotract;

namespace
{

struct LabelImage
{
  VoxelLocator grid;
  vtkDataArray* values;
  bool isOfCells;
};

LabelImage FindLabels(vtkImageData* image, const std::string& name, bool prefersCells)
{
  for (const bool ofCells : { prefersCells, !prefersCells })
  {
    const VoxelLocator grid(GridOf(image, ofCells));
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
      return { grid, values, ofCells };
    }
  }
  throw Error(
    "The image has no array " + (name.empty() ? "" : "\"" + name + "\" ") + "of numbers.");
}

/// Whether some voxel has each label.
using LabelsSeen = std::map<double, bool>;

LabelsSeen UnseenLabels(const std::vector<double>& labels)
{
  LabelsSeen labelsSeen;
  for (const double label : labels)
  {
    if (std::isnan(label))
    {
      throw Error("A label is not a number.");
    }
    labelsSeen[label] = false;
  }
  return labelsSeen;
}

std::vector<bool> ChooseVoxels(vtkDataArray* values, LabelsSeen& labelsSeen, const Monitor& monitor)
{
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
  return chosen;
}

void WarnOfUnseen(const LabelsSeen& labelsSeen, const Monitor& monitor)
{
  std::string missing;
  for (const auto& [label, seen] : labelsSeen)
  {
    missing += seen ? "" : (missing.empty() ? "" : ", ") + NumberText(label);
  }
  if (!missing.empty())
  {
    monitor.Warn("No voxel of the image has the label " + missing + ".");
  }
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

void vtkSelectFibersByData::AddLabelName(const char* name)
{
  this->LabelNames.emplace_back(name ? name : "");
  this->Modified();
}

void vtkSelectFibersByData::ClearLabelNames()
{
  this->LabelNames.clear();
  this->Modified();
}

std::vector<double> vtkSelectFibersByData::LabelsIn(vtkImageData* image) const
{
  std::vector<double> labels = this->Labels;
  const Meaning meaning = MeaningOf(image->GetFieldData(),
    FindLabels(image, this->LabelArray, this->PrefersCells).values->GetName());
  for (const std::string& name : this->LabelNames)
  {
    std::ranges::copy(ValuesNamed(meaning.labels, name), std::back_inserter(labels));
  }
  return labels;
}

PreciseMesh vtkSelectFibersByData::RegionMesh()
{
  PreciseMesh mesh;
  for (vtkDataSet* part : vtkCompositeDataSet::GetDataSets(this->GetInputDataObject(1, 0)))
  {
    const auto image = part->GetNumberOfCells() > 0 ? AsImage(part) : nullptr;
    if (image &&
      part->GetPointData()->GetNumberOfArrays() + part->GetCellData()->GetNumberOfArrays() > 0)
    {
      const LabelImage labels = FindLabels(image, this->LabelArray, this->PrefersCells);
      LabelsSeen labelsSeen = UnseenLabels(this->LabelsIn(image));
      AppendVoxelFaces(labels.grid, ChooseVoxels(labels.values, labelsSeen, {}), mesh);
    }
    else
    {
      AppendFaces(OutsideOf(part), "The region", mesh);
    }
  }
  return mesh;
}

void vtkSelectFibersByData::SetLabelArray(int, int, int, int association, const char* name)
{
  this->LabelArray = name ? name : "";
  this->PrefersCells = association == vtkDataObject::FIELD_ASSOCIATION_CELLS;
  this->Modified();
}

void vtkSelectFibersByData::SplitRegion(vtkDataObject* region)
{
  this->Images.clear();
  const auto surfaces = vtkSmartPointer<vtkMultiBlockDataSet>::New();
  for (vtkDataSet* part : vtkCompositeDataSet::GetDataSets(region))
  {
    // A grid with no arrays is a solid, as it has no labels.
    const bool hasArrays =
      part->GetPointData()->GetNumberOfArrays() + part->GetCellData()->GetNumberOfArrays() > 0;
    if (const auto image = AsImage(part); image && (hasArrays || image.Get() == part))
    {
      this->Images.push_back(image);
    }
    else
    {
      surfaces->SetBlock(surfaces->GetNumberOfBlocks(), part);
    }
  }
  this->Surfaces = this->Images.empty() || surfaces->GetNumberOfPoints() > 0 ? surfaces : nullptr;
}

bool vtkSelectFibersByData::MissesImage(vtkFibletData* input, vtkImageData* image) const
{
  try
  {
    return input &&
      !FindLabels(image, this->LabelArray, this->PrefersCells)
         .grid.MayOverlap(UnselectedFibers(input).WorldBounds());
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
  // A gathered region is new each time, and its pieces are not.
  if (!HoldsOnAll(ranks,
        std::max(this->GetInputDataObject(1, 0)->GetMTime(), this->GetMTime()) <
          this->LastRegionTime))
  {
    this->LastRegion.reset();
  }
  this->SplitRegion(this->WholeRegion);
  this->MissedImage = nullptr;
  vtkFibletData* input = nullptr;
  try
  {
    input = vtkFibletData::SafeDownCast(
      PrepareFibers(vtkDataObject::GetData(inputs[0]), ranks, MonitorOf(this)));
  }
  catch (const std::exception&)
  {
    // The superclass reports it.
    input = nullptr;
  }
  for (vtkImageData* image : this->Images)
  {
    // One piece of several may miss an image of its own space.
    if (vtkStreamingDemandDrivenPipeline::GetUpdateNumberOfPieces(info) == RankCount(ranks) &&
      HoldsOnAll(ranks, this->MissesImage(input, image)))
    {
      this->MissedImage = image;
    }
  }
  const int result = this->Superclass::RequestData(request, inputs, outputs);
  this->WholeRegion = nullptr;
  this->Images.clear();
  this->Surfaces = nullptr;
  return result;
}

std::unique_ptr<Region> vtkSelectFibersByData::MakeRegion(const Monitor& monitor) const
{
  std::vector<std::unique_ptr<Region>> parts;
  const double share = 1 / static_cast<double>(this->Images.size() + (this->Surfaces ? 1 : 0));
  const auto monitorOfNext = [&]
  {
    const double done = share * static_cast<double>(parts.size());
    return PartOf(monitor, done, done + share);
  };
  LabelsSeen seenInAny;
  for (vtkImageData* image : this->Images)
  {
    const LabelImage labels = FindLabels(image, this->LabelArray, this->PrefersCells);
    LabelsSeen labelsSeen = UnseenLabels(this->LabelsIn(image));
    parts.push_back(
      MakeVoxelRegion(labels.grid, ChooseVoxels(labels.values, labelsSeen, monitorOfNext())));
    for (const auto& [label, isSeen] : labelsSeen)
    {
      seenInAny[label] |= isSeen;
    }
  }
  WarnOfUnseen(seenInAny, monitor);
  if (this->Surfaces)
  {
    parts.push_back(RegionOfSurface(this->Surfaces, monitorOfNext()));
  }
  return MakeUnitedRegion(std::move(parts));
}

std::vector<std::uint64_t> vtkSelectFibersByData::EndingNear(
  vtkFibletData* input, vtkImageData* image)
{
  constexpr std::int32_t Chosen = 1;
  constexpr std::int32_t Another = 2;
  const LabelImage labels = FindLabels(image, this->LabelArray, this->PrefersCells);
  LabelsSeen labelsSeen = UnseenLabels(this->LabelsIn(image));
  const std::vector<bool> isChosen = ChooseVoxels(labels.values, labelsSeen, {});
  LabelVolume volume{ GridOf(image, labels.isOfCells), std::vector<std::int32_t>(isChosen.size()),
    {} };
  for (vtkIdType voxel = 0; voxel < std::ssize(isChosen); ++voxel)
  {
    volume.labels[voxel] = isChosen[voxel]                  ? Chosen
      : std::abs(labels.values->GetComponent(voxel, 0)) > 0 ? Another
                                                            : 0;
  }
  const EndLabels ends =
    LabelEnds(*input->GetFibers(), { volume, this->SearchRadius }, MonitorOf(this));
  std::vector<std::uint64_t> fibers;
  for (std::uint64_t fiber = 0; fiber < ends.labels[0].size(); ++fiber)
  {
    fibers.insert(fibers.end(),
      ends.labels[0][fiber] == Chosen || ends.labels[1][fiber] == Chosen ? 1 : 0, fiber);
  }
  return fibers;
}

std::vector<std::uint64_t> vtkSelectFibersByData::Choose(vtkFibletData* input, const Piece&)
{
  const SelectionRule rule = RuleOfNumber(this->Rule);
  const Monitor monitor = MonitorOf(this);
  RequireSameUnit(input, "Input", this->WholeRegion, "Region");
  if (const FiberSet all = UnselectedFibers(input); this->MissedImage && all.PointCount() > 0)
  {
    throw Error(FindLabels(this->MissedImage, this->LabelArray, this->PrefersCells)
                  .grid.DescribeMiss(all.WorldBounds()));
  }
  if (!this->LastRegion)
  {
    this->LastRegion = this->MakeRegion(PartOf(monitor, 0, 0.5));
    this->LastRegionTime.Modified();
  }
  std::vector<std::uint64_t> fibers =
    SelectFibers(*input->GetFibers(), *this->LastRegion, rule, PartOf(monitor, 0.5, 1));
  for (std::size_t at = 0;
       rule == SelectionRule::EndsIn && this->SearchRadius != 0 && at < this->Images.size(); ++at)
  {
    std::vector<std::uint64_t> all;
    std::ranges::set_union(
      fibers, this->EndingNear(input, this->Images[at]), std::back_inserter(all));
    fibers = std::move(all);
  }
  return fibers;
}
