#include "vtkBrainScene.h"

#include "Common/Core/Grid/VoxelLocator.h"
#include "Common/Core/Io/NumberText.h"
#include "Common/Core/Math/Box.h"
#include "Common/Core/MonitorPart.h"
#include "Common/PipelineGuard.h"
#include "Common/SpaceFields.h"
#include "Common/WholeInput.h"
#include "Cortex/Activation/AreaTable.h"
#include "Cortex/Activation/PeakPlaces.h"
#include "Cortex/Core/Hemispheres.h"
#include "InflatedScene.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkTable.h>

using namespace tomotract;
using namespace tomotract::cortex;

namespace
{

enum Ports
{
  CortexPort,
  AnatomyPort,
  SegmentationPort,
  ActivationPort,
  PortCount,
};
constexpr const char* BlockNames[] = { CortexBlock, AnatomyBlock, SegmentationBlock,
  ActivationBlock };

/// The white surface is seen only through the pial one, and needs fewer.
constexpr int PialRays = 48;
constexpr int WhiteRays = 16;
/// Smoothing joins the rays of neighbors, so with more points than this, half as many will do.
constexpr std::size_t ManyPoints = 200000;

}

struct vtkBrainScene::Cortex
{
  Cortex(vtkPolyData* folded, double share, const Monitor& monitor)
    : inputTime(folded->GetMTime())
    , inflation(share)
    , places(folded)
  {
    const vtkSmartPointer<vtkPolyData> input =
      share > 0 ? InflatedCortex(folded, share) : vtkSmartPointer(folded);
    const Mesh pial = FoldedMeshOf(input, ToPialName);
    this->block->ShallowCopy(input);
    vtkPointData* arrays = this->block->GetPointData();
    // Or else ParaView would color the scene by them.
    arrays->SetActiveAttribute(-1, vtkDataSetAttributes::SCALARS);
    const std::vector<std::uint8_t> sides = SidesOf(input);
    const int saving = sides.size() > ManyPoints ? 2 : 1;
    if (!PointArray(input, OcclusionName, 1))
    {
      arrays->AddArray(ArrayOf(OcclusionName,
        OcclusionForShading(pial, sides, PialRays / saving, PartOf(monitor, 0, 0.7))));
    }
    if (PointArray(input, ToWhiteName, 3) || PointArray(input, ToPialName, 3))
    {
      if (const Mesh white = FoldedMeshOf(input, ToWhiteName); white.points != pial.points)
      {
        arrays->AddArray(ArrayOf(WhiteOcclusionName,
          OcclusionForShading(white, sides, WhiteRays / saving, PartOf(monitor, 0.7, 1))));
      }
    }
    for (const Point& point : this->places.Pial().points)
    {
      this->bounds.Add(point);
    }
  }

  vtkMTimeType inputTime;
  double inflation;
  PeakPlaces places;
  vtkNew<vtkPolyData> block;
  Box bounds;
  /// By port: the time of an image, and its block. The representation keeps what it made of that.
  std::array<std::pair<vtkMTimeType, vtkSmartPointer<vtkImageData>>, PortCount> images;
};

vtkStandardNewMacro(vtkBrainScene);

vtkBrainScene::vtkBrainScene()
{
  this->SetNumberOfInputPorts(PortCount);
  this->SetNumberOfOutputPorts(2);
  GatherInputsOnFirstRank(this);
}

vtkBrainScene::~vtkBrainScene() = default;

void vtkBrainScene::SetAnatomyConnection(vtkAlgorithmOutput* image)
{
  this->SetInputConnection(AnatomyPort, image);
}

void vtkBrainScene::SetSegmentationConnection(vtkAlgorithmOutput* image)
{
  this->SetInputConnection(SegmentationPort, image);
}

void vtkBrainScene::SetActivationConnection(vtkAlgorithmOutput* image)
{
  this->SetInputConnection(ActivationPort, image);
}

int vtkBrainScene::FillInputPortInformation(int port, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  info->Set(INPUT_IS_OPTIONAL(), port == CortexPort ? 0 : 1);
  return 1;
}

int vtkBrainScene::FillOutputPortInformation(int port, vtkInformation* info)
{
  info->Set(vtkDataObject::DATA_TYPE_NAME(), port == 0 ? "vtkMultiBlockDataSet" : "vtkTable");
  return 1;
}

int vtkBrainScene::RequestInformation(
  vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs)
{
  for (int port = 0; port < 2; ++port)
  {
    outputs->GetInformationObject(port)->Set(CAN_HANDLE_PIECE_REQUEST(), 1);
  }
  return 1;
}

vtkSmartPointer<vtkImageData> vtkBrainScene::BlockFor(vtkImageData* image, const char* name)
{
  vtkDataArray* values = ValuesOf(image, name);
  const auto [low, high] = this->cortex->bounds;
  // A small map may lie deep inside, with no point of the cortex in it.
  if (const VoxelGrid grid = GridOf(image);
      !VoxelLocator(grid).MayOverlap({ As<double>(low), As<double>(high) }))
  {
    MonitorOf(this).Warn(std::string(name) +
      " does not overlap the cortex, and is left out. It reaches " + BoxText(grid.Bounds()) +
      ", and the cortex " + BoxText(this->cortex->bounds) +
      ". Register the image to this subject.");
    return nullptr;
  }
  // Scans are all called Intensity, and would share one color map.
  const auto renamed = vtk::TakeSmartPointer(values->NewInstance());
  renamed->ShallowCopy(values);
  renamed->SetName(name);
  auto block = vtkSmartPointer<vtkImageData>::New();
  block->CopyStructure(image);
  SetSpace(block, SpaceOf(image));
  block->GetPointData()->AddArray(renamed);
  return block;
}

void vtkBrainScene::Produce(
  vtkInformationVector** inputs, vtkMultiBlockDataSet* scene, vtkTable* areas)
{
  vtkPolyData* surface = vtkPolyData::GetData(inputs[CortexPort]);
  if (!surface)
  {
    throw Error("The input is not a surface. Cortex Reader gives one.");
  }
  if (surface->GetNumberOfPoints() == 0)
  {
    // What failed to make it has said why.
    return;
  }
  if (!this->cortex || this->cortex->inputTime != surface->GetMTime() ||
    this->cortex->inflation != this->Inflation)
  {
    this->cortex = nullptr;
    this->cortex = std::make_unique<Cortex>(surface, this->Inflation, MonitorOf(this));
  }
  scene->SetBlock(CortexPort, this->cortex->block);

  for (int port = AnatomyPort; port < PortCount; ++port)
  {
    vtkImageData* image = vtkImageData::GetData(inputs[port]);
    if (!image && vtkDataObject::GetData(inputs[port]))
    {
      throw Error(std::string(BlockNames[port]) + " is not an image. Scan Reader gives one.");
    }
    if (image && image->GetNumberOfPoints() > 0)
    {
      RequirePlaceInBrain(surface);
      RequireSameUnit(surface, "the cortex", image, BlockNames[port]);
      auto& [time, block] = this->cortex->images[port];
      // A gathered image is new each time, and its piece is not.
      const vtkMTimeType changed = this->GetInputDataObject(port, 0)->GetMTime();
      if (!block || time != changed)
      {
        block = this->BlockFor(image, BlockNames[port]);
        time = changed;
      }
      scene->SetBlock(port, this->Inflation > 0 && port != ActivationPort ? nullptr : block.Get());
    }
  }

  if (auto* block = BlockOf<vtkImageData>(scene, ActivationBlock))
  {
    vtkImageData* map = vtkImageData::GetData(inputs[ActivationPort]);
    areas->ShallowCopy(AreaTableOf(map));
    this->cortex->places.AddColumns(areas,
      this->cortex->images[SegmentationPort].second
        ? vtkImageData::GetData(inputs[SegmentationPort])
        : nullptr);
    AddUnitColumn(areas, SpaceOf(scene));
    block->GetPointData()->AddArray(map->GetPointData()->GetArray(AreaIdName));
    for (const char* column : { AreaIdName, PeakPositionName, NearestPointName })
    {
      block->GetFieldData()->AddArray(areas->GetColumnByName(column));
    }
    block->GetFieldData()->AddArray(map->GetFieldData()->GetArray(ThresholdName));
    if (this->Inflation > 0)
    {
      scene->SetBlock(ActivationPort,
        InflatedActivation(block, this->cortex->places.Pial(), this->cortex->block));
    }
  }
}

int vtkBrainScene::RequestData(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  vtkMultiBlockDataSet* scene = vtkMultiBlockDataSet::GetData(outputs, 0);
  vtkTable* areas = vtkTable::GetData(outputs, 1);
  const auto clear = [&]
  {
    scene->Initialize();
    areas->Initialize();
    for (unsigned block = 0; block < PortCount; ++block)
    {
      scene->SetBlock(block, nullptr);
      scene->GetMetaData(block)->Set(vtkCompositeDataSet::NAME(), BlockNames[block]);
    }
  };
  clear();
  const int port = std::max(0, request->Get(vtkExecutive::FROM_OUTPUT_PORT()));
  if (vtkStreamingDemandDrivenPipeline::GetUpdatePiece(outputs->GetInformationObject(port)) == 0 &&
    !RunGuarded(this, [&] { this->Produce(inputs, scene, areas); }))
  {
    clear();
  }
  return 1;
}
