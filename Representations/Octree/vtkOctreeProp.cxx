#include "vtkOctreeProp.h"

#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "CropShape.h"
#include "FrameMonitor.h"
#include "Representations/Common/JoinedView.h"
#include "Representations/OpenGL/GlDriver.h"
#include "Representations/OpenGL/ViewPasses.h"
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

constexpr const char* TurnsToCpu = "The CPU draws the volume from now on: ";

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
  const auto voxelToWorld = Product(MatrixOf(this->GetMatrix()), grid.Matrix());
  for (int corner = 0; corner < 8; ++corner)
  {
    const std::array<double, 4> point = Apply(voxelToWorld, CornerOf(DrawnExtentOf(grid), corner));
    for (std::size_t axis = 0; axis < 3; ++axis)
    {
      double* limits = &this->Bounds[2 * axis];
      limits[0] = corner == 0 ? point[axis] : std::min(limits[0], point[axis]);
      limits[1] = corner == 0 ? point[axis] : std::max(limits[1], point[axis]);
    }
  }
  return this->Bounds;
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

void vtkOctreeProp::UpdateCrop()
{
  vtkObject* shape = this->settings.cropShape;
  Crop& crop = this->settings.scene.crop;
  const vtkMTimeType time = shape ? shape->GetMTime() : 0;
  if (time != std::exchange(this->cropTime, time))
  {
    crop = {};
    RunGuarded(this, [&] { crop = CropOf(shape); });
  }
  crop.keepsInside = this->settings.cropKeepsInside;
}

vtkOctreeProp::Backend vtkOctreeProp::GetBackendInUse() const
{
  if (!this->graphics)
  {
    return Backend::Automatic;
  }
  return this->graphics->onCpu ? Backend::Cpu : Backend::ComputeShader;
}

bool vtkOctreeProp::ChoosesCpu()
{
  const Backend wanted = this->settings.backend;
  if (wanted == Backend::ComputeShader && !HasGlVersion(4, 3) &&
    !std::exchange(this->computeHasFailed, true))
  {
    vtkWarningMacro(<< "Compute shaders need OpenGL 4.3, so the CPU draws the volume.");
  }
  return this->computeHasFailed || wanted == Backend::Cpu ||
    (wanted == Backend::Automatic && (IsSoftwareGl() || !HasGlVersion(4, 3)));
}

void vtkOctreeProp::FillInScene(vtkRenderer* renderer)
{
  VolumeScene& scene = this->settings.scene;
  scene.camera =
    RayCamera(renderer, MatrixOf(this->GetMatrix()), this->octree->Header().levels.front().grid);
  this->UpdateClassification();
  this->UpdateCrop();
  scene.lights = SceneLights(renderer);
  if (scene.lights.empty())
  {
    scene.lights.push_back({ { 0, 0, 1 }, { 1, 1, 1 } });
  }
  // ParaView asks for 5 frames a second while the camera moves, and for 0.002 otherwise.
  scene.isMoving = renderer->GetRenderWindow()->GetDesiredUpdateRate() >= 1;
}

void vtkOctreeProp::MakeGraphics(vtkRenderer* renderer)
{
  auto* window = vtkOpenGLRenderWindow::SafeDownCast(renderer->GetRenderWindow());
  const bool onCpu = this->ChoosesCpu();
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
    this->computeHasFailed = true;
    vtkWarningMacro(<< TurnsToCpu << error.what());
    this->MakeGraphics(renderer);
  }
}

void vtkOctreeProp::Draw(vtkRenderer* renderer, bool writesDepths)
{
  vtkMultiProcessController* ranks = JoinedRanks(renderer);
  const VolumeScene& scene = this->settings.scene;
  Together(ranks, [&] { this->FillInScene(renderer); });
  while (HoldsOnAll(ranks, scene.camera.IsUsable()))
  {
    Together(ranks, [&] { this->MakeGraphics(renderer); });
    try
    {
      const GlScope scope;
      const Monitor monitor = scene.isMoving
        ? Monitor()
        : FrameMonitor(renderer->GetRenderWindow(), scope, this->settings.reportProgress);
      this->status = this->graphics->volume.Draw(ranks, scene, writesDepths, scope, monitor);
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
      this->computeHasFailed = this->computeHasFailed || turns;
      if (RankIndex(ranks) == 0)
      {
        vtkWarningMacro(<< TurnsToCpu << error.what());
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
