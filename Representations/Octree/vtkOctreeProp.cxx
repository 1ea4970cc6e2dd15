#include "vtkOctreeProp.h"

#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "FrameMonitor.h"
#include "Representations/Common/JoinedView.h"
#include "Representations/Common/ViewBudget.h"
#include "Representations/Common/ViewPasses.h"
#include "Representations/Common/ViewState.h"
#include "SharedVolume.h"

#include <vtkObjectFactory.h>
#include <vtkOpenGLRenderWindow.h>
#include <vtkRenderer.h>
#include <vtkTextActor.h>
#include <vtkTextProperty.h>

using namespace tomotract;
using namespace tomotract::octree;

/// Everything that belongs to one OpenGL context.
struct vtkOctreeProp::Graphics
{
  Graphics(
    vtkOpenGLRenderWindow* renderWindow, const std::shared_ptr<const Octree>& octree, bool usesCpu)
    : window(renderWindow)
    , onCpu(usesCpu)
    , volume(octree, usesCpu)
  {
  }

  /// A renderer has its props release their graphics before it leaves a window.
  vtkOpenGLRenderWindow* window;
  bool onCpu;
  SharedVolume volume;
};

namespace
{

std::string LevelsText(const VolumeStatus& status)
{
  const std::string finest = std::to_string(status.finestLevel);
  return status.finestLevel == status.coarsestLevel
    ? "level " + finest
    : "levels " + finest + " to " + std::to_string(status.coarsestLevel);
}

}

vtkStandardNewMacro(vtkOctreeProp);

vtkOctreeProp::vtkOctreeProp()
{
  this->PickableOff();
  this->label->GetPositionCoordinate()->SetCoordinateSystemToNormalizedViewport();
  this->label->SetPosition(0.01, 0.99);
  vtkTextProperty* text = this->label->GetTextProperty();
  text->SetVerticalJustificationToTop();
  text->SetFontSize(16);
  text->SetBackgroundOpacity(0.5);
}

vtkOctreeProp::~vtkOctreeProp()
{
  this->DropGraphics();
}

void vtkOctreeProp::DropGraphics()
{
  if (this->graphics)
  {
    vtkOpenGLRenderWindow* window = this->graphics->window;
    window->PushContext();
    this->graphics.reset();
    window->PopContext();
  }
}

void vtkOctreeProp::ReleaseGraphicsResources(vtkWindow* window)
{
  this->DropGraphics();
  this->label->ReleaseGraphicsResources(window);
}

void vtkOctreeProp::SetOctree(std::shared_ptr<const Octree> shown, bool first)
{
  this->isFirst = first;
  if (shown != this->octree)
  {
    this->DropGraphics();
    this->octree = std::move(shown);
    this->settings.scene.classification.reset();
    this->status = {};
    this->warnedCacheBytes = 0;
    this->Modified();
  }
}

double* vtkOctreeProp::GetBounds()
{
  if (!this->octree)
  {
    return nullptr;
  }
  const VoxelGrid& grid = this->octree->Header().levels.front().grid;
  const auto [low, high] = DrawnExtentOf(grid);
  return SetBounds(
    this->Bounds, Product(MatrixOf(this->GetMatrix()), grid.Matrix()), { low, high });
}

void vtkOctreeProp::UpdateClassification()
{
  const VolumeLook& look = this->settings.look;
  std::shared_ptr<const Classification>& rules = this->settings.scene.classification;
  if (!rules || look != this->classifiedLook || look.MapsTime() != this->classifiedTime)
  {
    rules = std::make_shared<Classification>(Classify(look, this->octree->Header()));
    this->classifiedLook = look;
    this->classifiedTime = look.MapsTime();
  }
}

Backend vtkOctreeProp::GetBackendInUse() const
{
  if (!this->graphics)
  {
    return Backend::Automatic;
  }
  return this->graphics->onCpu ? Backend::Cpu : Backend::ComputeShader;
}

Monitor vtkOctreeProp::Warnings()
{
  return { .Warn = [this](const std::string& text) { vtkWarningMacro(<< text); } };
}

void vtkOctreeProp::FillInScene(vtkRenderer* renderer)
{
  VolumeScene& scene = this->settings.scene;
  scene.camera = RayCamera(CameraOf(renderer, this), this->octree->Header().levels.front().grid);
  this->UpdateClassification();
  this->settings.scene.crop = { this->cropShape.Of(this->settings.cropShape, this),
    this->settings.cropKeepsInside };
  scene.lights = LampsOf(renderer);
  if (scene.lights.empty())
  {
    scene.lights.push_back({ { 0, 0, 1 }, { 1, 1, 1 } });
  }
}

void vtkOctreeProp::MakeGraphics(vtkRenderer* renderer)
{
  auto* window = vtkOpenGLRenderWindow::SafeDownCast(renderer->GetRenderWindow());
  const bool onCpu = this->choice.Choose(this->settings.backend, this->Warnings()) == Backend::Cpu;
  if (this->graphics && (this->graphics->window != window || this->graphics->onCpu != onCpu))
  {
    this->DropGraphics();
  }
  if (this->graphics)
  {
    return;
  }
  try
  {
    const GlScope scope;
    this->graphics = std::make_unique<Graphics>(window, this->octree, onCpu);
  }
  catch (const Error& error)
  {
    if (onCpu || dynamic_cast<const FileError*>(&error))
    {
      throw;
    }
    this->choice.Reject(Backend::ComputeShader, error.what(), this->Warnings());
    this->MakeGraphics(renderer);
  }
}

void vtkOctreeProp::Draw(vtkRenderer* renderer, bool writesDepths)
{
  vtkMultiProcessController* ranks = JoinedRanks(renderer);
  const VolumeScene& scene = this->settings.scene;
  Together(ranks, [&] { this->FillInScene(renderer); });
  const FrameBudget budget = BudgetOf(renderer, this);
  while (HoldsOnAll(ranks, scene.camera.IsUsable()))
  {
    Together(ranks, [&] { this->MakeGraphics(renderer); });
    try
    {
      const GlScope scope;
      const Monitor monitor = budget.kind != FrameBudget::Kind::Complete
        ? Monitor()
        : FrameMonitor(renderer->GetRenderWindow(), scope, this->settings.reportProgress);
      this->status =
        this->graphics->volume.Draw(ranks, scene, budget, writesDepths, scope, monitor);
      NoteRefinement(renderer, this->status.isFinished);
      monitor.Progress(1);
      return;
    }
    catch (const std::exception& error)
    {
      // All try again if one can turn to its CPU. The first knows the cause.
      const bool turns = !this->graphics->onCpu && this->graphics->volume.HasGlFailed();
      if (HoldsOnAll(ranks, !turns))
      {
        throw;
      }
      if (turns)
      {
        this->choice.Reject(Backend::ComputeShader, error.what(),
          RankIndex(ranks) == 0 ? this->Warnings() : Monitor());
      }
      else if (RankIndex(ranks) == 0)
      {
        vtkWarningMacro(<< "On another rank the CPU draws the volume from now on: "
                        << error.what());
      }
    }
  }
}

void vtkOctreeProp::Report()
{
  if (const std::vector<std::string> errors = std::exchange(this->status.errors, {});
      !errors.empty())
  {
    const std::size_t others = errors.size() - 1;
    vtkErrorMacro(<< errors.front()
                  << (others > 0 ? " (and " + std::to_string(others) + " more such errors)" : "")
                  << ". What could not be read is drawn in magenta.");
  }
  const std::size_t bytes = this->settings.scene.cacheBytes;
  if (this->status.isLimited && bytes != std::exchange(this->warnedCacheBytes, bytes))
  {
    const bool isDriver = this->status.capacityBytes < bytes * 3 / 4 && bytes > (16U << 20);
    vtkWarningMacro(<< this->octree->Header().name << ": the cache of "
                    << (isDriver ? this->status.capacityBytes : bytes) /
        (1U << 20) << " MiB is too small for this view, so the picture is coarser than its pixels: "
                    << LevelsText(this->status) << ". "
                    << (isDriver ? "OpenGL allows no larger one. Crop" : "Raise CacheSize, crop")
                    << " the volume, or make more of it transparent.");
  }
}

void vtkOctreeProp::DrawGuarded(vtkViewport* viewport, bool writesDepths)
{
  this->isDrawn = true;
  try
  {
    this->Draw(static_cast<vtkRenderer*>(viewport), writesDepths);
    this->lastFailure.clear();
    if (this->isFirst)
    {
      this->Report();
    }
  }
  catch (const Aborted&)
  {
    // Another rank has failed.
    return;
  }
  catch (const std::exception& error)
  {
    // It would come again with every frame.
    if (std::exchange(this->lastFailure, error.what()) != error.what())
    {
      vtkErrorMacro(<< error.what());
    }
  }
}

int vtkOctreeProp::RenderOpaqueGeometry(vtkViewport* viewport)
{
  auto* renderer = static_cast<vtkRenderer*>(viewport);
  vtkMultiProcessController* ranks = JoinedRanks(renderer);
  this->isDrawn =
    !HoldsOnAll(ranks, this->octree && !renderer->GetSelector() && (ranks || this->isFirst));
  if (this->isDrawn ||
    HoldsOnAll(
      ranks, this->settings.look.mode != RayMode::Isosurface && !HasTranslucentProps(renderer)))
  {
    return 0;
  }
  this->DrawGuarded(viewport, true);
  return 1;
}

int vtkOctreeProp::RenderVolumetricGeometry(vtkViewport* viewport)
{
  if (this->isDrawn)
  {
    return 0;
  }
  this->DrawGuarded(viewport, false);
  return 1;
}

int vtkOctreeProp::RenderOverlay(vtkViewport* viewport)
{
  if (!this->settings.showsLevel || !this->isFirst || this->status.finestLevel < 0 ||
    static_cast<vtkRenderer*>(viewport)->GetSelector())
  {
    return 0;
  }
  const std::string text = " Showing " + LevelsText(this->status) +
    (this->status.isLimited ? ": the cache is too small " : " ");
  this->label->SetInput(text.c_str());
  this->label->RenderOpaqueGeometry(viewport);
  return this->label->RenderOverlay(viewport);
}
