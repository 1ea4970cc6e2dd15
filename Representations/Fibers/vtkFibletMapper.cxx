#include "vtkFibletMapper.h"

#include "Common/PipelineGuard.h"
#include "FiberLayer.h"
#include "FiberShading.h"
#include "Fibers/vtkFibletData.h"

#include <vtkAbstractArray.h>
#include <vtkActor.h>
#include <vtkHardwareSelector.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkOpenGLRenderWindow.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>

using namespace tomotract;

/// All that decides what the fibers look like.
struct vtkFibletMapper::Frame
{
  FiberScene scene;
  FiberLook look;
  FiberCamera camera;
  BackendKind backend = BackendKind::Automatic;
  bool culling = true;
  bool coarse = false;
  bool antialiased = false;
  bool translucent = false;

  bool operator==(const Frame&) const = default;
};

/// Everything that belongs to one OpenGL context.
struct vtkFibletMapper::Graphics
{
  explicit Graphics(vtkOpenGLRenderWindow* renderWindow)
    : window(renderWindow)
    , backends(renderWindow)
  {
  }

  const VisibilityBuffer& Rasterize(
    const Frame& frame, const FiberCamera& camera, const Monitor& monitor)
  {
    FiberView view = camera.View();
    view.culling = frame.culling;
    view.coarse = frame.coarse;
    return this->backends.Draw(frame.scene, view, frame.backend, monitor);
  }

  void FillLayer(const Frame& frame, const GlScope& scope, const Monitor& monitor)
  {
    // A rotated grid, which gives lines near either axis four steps of coverage.
    constexpr double offsets[][2] = { { -0.125, -0.375 }, { 0.375, -0.125 }, { 0.125, 0.375 },
      { -0.375, 0.125 } };
    static_assert(std::size(offsets) <= FiberLayer::MaxSamples);
    this->layerFrame = {};
    this->layer.Clear(scope.Viewport()[2], scope.Viewport()[3]);
    for (const auto& [x, y] : std::span(offsets).first(frame.antialiased ? std::size(offsets) : 1))
    {
      const FiberCamera camera = frame.antialiased ? frame.camera.Shifted(x, y) : frame.camera;
      this->shading.Shade(
        this->Rasterize(frame, camera, monitor), camera, frame.look, scope, &this->layer);
    }
    this->layerFrame = frame;
  }

  /// A renderer has its props release their graphics before it leaves a window.
  vtkOpenGLRenderWindow* window;
  BackendChoice backends;
  FiberShading shading;
  FiberLayer layer;
  /// Depth peeling draws the same layer several times.
  Frame layerFrame;
};

namespace
{

int LineWidthOf(vtkProperty* property)
{
  return static_cast<int>(
    std::lround(std::clamp<float>(property->GetLineWidth(), 1, FiberLook::MaxLineWidth)));
}

FiberLook LookOf(vtkRenderer* renderer, vtkProperty* property)
{
  FiberLook look;
  for (int channel = 0; channel < 3; ++channel)
  {
    look.solidColor[channel] = static_cast<float>(property->GetDiffuseColor()[channel]);
  }
  look.ambient = static_cast<float>(property->GetAmbient());
  look.diffuse = static_cast<float>(property->GetDiffuse());
  look.specular = static_cast<float>(property->GetSpecular());
  look.lights = SceneLights(renderer);
  if (look.lights.empty())
  {
    // As stock lines do, fibers then show their plain color.
    look.ambient += look.diffuse;
    look.lights.emplace_back();
  }
  look.lineWidth = LineWidthOf(property);
  return look;
}

}

vtkStandardNewMacro(vtkFibletMapper);

vtkFibletMapper::vtkFibletMapper() = default;

vtkFibletMapper::~vtkFibletMapper()
{
  this->vtkFibletMapper::ReleaseGraphicsResources(nullptr);
}

int vtkFibletMapper::FillInputPortInformation(int, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkFibletData");
  return 1;
}

void vtkFibletMapper::ReleaseGraphicsResources(vtkWindow*)
{
  if (this->graphics)
  {
    vtkOpenGLRenderWindow* window = this->graphics->window;
    window->PushContext();
    this->graphics.reset();
    window->PopContext();
  }
}

BackendKind vtkFibletMapper::GetBackendInUse()
{
  return this->graphics ? this->graphics->backends.KindInUse() : BackendKind::Automatic;
}

vtkIdType vtkFibletMapper::GetDrawnFiblets()
{
  if (!this->graphics)
  {
    return 0;
  }
  this->graphics->window->PushContext();
  const std::uint64_t count = this->graphics->backends.DrawnFiblets();
  this->graphics->window->PopContext();
  return static_cast<vtkIdType>(count);
}

PaintRequest vtkFibletMapper::ChoosePaint(vtkFibletData* data)
{
  int isPerFiber = 0;
  vtkAbstractArray* array = this->ScalarVisibility
    ? GetAbstractScalars(
        data, this->ScalarMode, VTK_GET_ARRAY_BY_NAME, 0, this->ArrayName, isPerFiber)
    : nullptr;
  if (!array ||
    array->GetNumberOfTuples() <
      (isPerFiber ? data->GetNumberOfCells() : data->GetNumberOfPoints()))
  {
    return { this->settings.coloring };
  }
  return { FiberColoring::Direction, array, !isPerFiber, this->GetLookupTable(), this->ColorMode };
}

void vtkFibletMapper::DrawColors(vtkRenderer* renderer, vtkActor* actor, vtkFibletData* data)
{
  Frame frame;
  frame.scene = this->scenes.Scene(data, this->ChoosePaint(data), this->settings.cut);
  frame.look = LookOf(renderer, actor->GetProperty());
  frame.look.occlusion = this->settings.occlusion;
  frame.look.tubes = this->settings.tubes;
  if (frame.scene.paint->kind != FiberPaint::Kind::None)
  {
    frame.look.color = FiberLook::Color::Paint;
  }
  else if (this->settings.coloring == FiberColoring::Solid)
  {
    frame.look.color = FiberLook::Color::Solid;
  }
  // ParaView asks for 5 frames a second while the camera moves, and for 0.002 otherwise.
  frame.coarse = renderer->GetRenderWindow()->GetDesiredUpdateRate() >= 1;
  frame.antialiased = this->settings.antialiasing && !frame.coarse;
  frame.translucent = actor->GetProperty()->GetOpacity() < 1;
  this->Draw(renderer, actor, std::move(frame));
}

void vtkFibletMapper::DrawIds(vtkRenderer* renderer, vtkActor* actor, vtkFibletData* data)
{
  vtkHardwareSelector* selector = renderer->GetSelector();
  const int pass = selector->GetCurrentPass();
  const bool isHigh = pass == vtkHardwareSelector::CELL_ID_HIGH24;
  if (pass == vtkHardwareSelector::COMPOSITE_INDEX_PASS)
  {
    selector->RenderCompositeIndex(1);
  }
  selector->UpdateMaximumCellId(data->GetNumberOfCells());

  // The other passes draw the same keys, which the back end then has ready, in one color.
  Frame frame;
  frame.scene = this->scenes.Scene(
    data, { isHigh ? FiberColoring::HighIds : FiberColoring::LowIds }, this->settings.cut);
  frame.look.color = isHigh || pass == vtkHardwareSelector::CELL_ID_LOW24 ? FiberLook::Color::Paint
                                                                          : FiberLook::Color::Solid;
  std::copy_n(selector->GetPropColorValue(), 3, frame.look.solidColor.begin());
  frame.look.ambient = 1;
  frame.look.lights.emplace_back();
  frame.look.lineWidth = LineWidthOf(actor->GetProperty());
  frame.look.occlusion = false;
  this->Draw(renderer, actor, std::move(frame));
}

void vtkFibletMapper::Draw(vtkRenderer* renderer, vtkActor* actor, Frame frame)
{
  frame.backend = this->settings.backend;
  frame.culling = this->settings.culling;
  frame.camera = FiberCamera(renderer, actor, frame.scene.store->WorldOrigin(),
    FiberShading::Reach(frame.look), frame.look.occlusion ? FiberShading::CellPixels : 1);
  if (frame.camera.width <= 0 || frame.camera.height <= 0)
  {
    return;
  }
  auto* window = vtkOpenGLRenderWindow::SafeDownCast(renderer->GetRenderWindow());
  if (!this->graphics || this->graphics->window != window)
  {
    this->ReleaseGraphicsResources(nullptr);
    this->graphics = std::make_unique<Graphics>(window);
  }

  if (!frame.antialiased && !frame.translucent)
  {
    const GlScope scope;
    this->graphics->shading.Shade(this->graphics->Rasterize(frame, frame.camera, MonitorOf(this)),
      frame.camera, frame.look, scope, nullptr);
    return;
  }
  if (frame != this->graphics->layerFrame)
  {
    const GlScope scope;
    this->graphics->FillLayer(frame, scope, MonitorOf(this));
  }
  this->graphics->layer.Blend(window, actor, this);
}

void vtkFibletMapper::Render(vtkRenderer* renderer, vtkActor* actor)
{
  vtkFibletData* data = vtkFibletData::SafeDownCast(this->GetInputDataObject(0, 0));
  vtkHardwareSelector* selector = renderer->GetSelector();
  if (!data || data->GetNumberOfPoints() == 0)
  {
    return;
  }
  if (!selector)
  {
    RunGuarded(this, [&] { this->DrawColors(renderer, actor, data); });
  }
  else if (selector->GetFieldAssociation() == vtkDataObject::FIELD_ASSOCIATION_CELLS)
  {
    selector->BeginRenderProp();
    RunGuarded(this, [&] { this->DrawIds(renderer, actor, data); });
    selector->EndRenderProp();
  }
}
