#include "vtkAbstractTubeMapper.h"

#include "Common/Core/MonitorPart.h"
#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "Fibers/vtkFibletData.h"
#include "Representations/Tubes/Core/TubePainter.h"
#include "TubesOnRanks.h"

using namespace tomotract;

void vtkAbstractTubeMapper::SetShadows(bool isOn)
{
  this->tubes.shadows = isOn;
  this->Modified();
}

void vtkAbstractTubeMapper::SetMaxBytes(std::size_t bytes)
{
  this->budget = bytes;
}

void vtkAbstractTubeMapper::Prepare(vtkFibletData* selected, const Point& selectionColor,
  vtkMultiProcessController* ranks, const Monitor& monitor)
{
  decltype(this->madeFrom) inputs;
  Together(ranks,
    [&]
    {
      this->Mark(selected, selectionColor);
      const bool hasPoints = this->GetFibers()->GetNumberOfPoints() > 0;
      inputs = { this->GetMask(), hasPoints ? this->GetShapeTimes() : ShapeTimes{}, this->budget };
    });
  if (!HoldsOnAll(ranks, inputs == this->madeFrom))
  {
    this->madeFrom = inputs;
    this->tubes.scene = nullptr;
    this->tubes.distances = nullptr;
    this->hasDistances = false;
    this->WithPainter(
      [](FiberPainter& painter) { static_cast<tubes::TubePainter&>(painter).DropScene(); });
    this->Modified();
    this->MakeScenes(ranks, PartOf(monitor, 0, 0.7));
  }
  if (!this->hasDistances && (this->tubes.shadows || this->GetSettings().occlusion))
  {
    // If this is aborted, the tubes are too.
    std::shared_ptr<const tubes::Scene> scene = std::move(this->tubes.scene);
    this->tubes.distances = tubes::DistancesToAll(scene.get(), ranks, PartOf(monitor, 0.7, 1));
    this->tubes.scene = std::move(scene);
    this->hasDistances = true;
  }
}

void vtkAbstractTubeMapper::MakeScenes(vtkMultiProcessController* ranks, const Monitor& monitor)
{
  tubes::SceneOptions options{ 0, this->budget };
  tubes::Scene scene;
  const auto make = [&]
  {
    scene = {};
    if (this->GetFibers()->GetNumberOfPoints() > 0)
    {
      scene = this->MakeScene(*this->GetMask(), options, monitor);
    }
  };
  Together(ranks, make);
  // Only this shape shows the octree, and it is rare enough to be made twice.
  if (ranks && !HoldsOnAll(ranks, scene.lines.shape != tubes::Shape::Voxels))
  {
    options.whole = tubes::CensusOfAll(scene.lines, ranks);
    Together(ranks, make);
  }
  if (scene.octree.root.content != 0)
  {
    this->tubes.scene = std::make_shared<tubes::Scene>(std::move(scene));
  }
}

void vtkAbstractTubeMapper::Mark(vtkFibletData* selected, const Point& color)
{
  const auto fibers =
    selected && selected->GetNumberOfCells() > 0 ? selected->GetFibers() : nullptr;
  if (fibers == this->markedFibers && color == this->tubes.markColor)
  {
    return;
  }
  this->markedFibers = fibers;
  this->tubes.markColor = color;
  this->tubes.marks = nullptr;
  if (fibers)
  {
    std::vector<std::uint32_t> marks(fibers->Store().FiberCount() / 32 + 1);
    for (std::uint64_t index = 0; index < fibers->FiberCount(); ++index)
    {
      const std::uint64_t fiber = fibers->StoreFiber(index);
      marks[fiber / 32] |= 1U << (fiber % 32);
    }
    this->tubes.marks = std::make_shared<std::vector<std::uint32_t>>(std::move(marks));
  }
  this->Modified();
}

double* vtkAbstractTubeMapper::GetBounds()
{
  this->Superclass::GetBounds();
  if (this->GetFibers() && this->GetFibers()->GetNumberOfPoints() > 0)
  {
    const double margin = this->GetMargin();
    for (int side = 0; side < 6; ++side)
    {
      this->Bounds[side] += side % 2 == 0 ? -margin : margin;
    }
  }
  return this->Bounds;
}

std::unique_ptr<FiberPainter> vtkAbstractTubeMapper::MakePainter(vtkOpenGLRenderWindow*)
{
  return std::make_unique<tubes::TubePainter>(this->tubes, MonitorOf(this));
}

bool vtkAbstractTubeMapper::CompleteFrame(const Camera& view, FiberFrame& frame)
{
  frame.camera = tubes::TubePainter::CameraFor(view, frame);
  return this->tubes.scene && frame.scene.mask == std::get<0>(this->madeFrom);
}
