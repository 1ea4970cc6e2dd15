#include "vtkFiberMapper.h"

#include "Common/PipelineGuard.h"
#include "FiberLayer.h"
#include "Fibers/vtkFibletData.h"

#include <vtkAbstractArray.h>
#include <vtkActor.h>
#include <vtkHardwareSelector.h>
#include <vtkInformation.h>
#include <vtkOpenGLRenderWindow.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>

using namespace tomotract;

/// Everything that belongs to one OpenGL context.
struct vtkFiberMapper::Graphics
{
  Graphics(vtkOpenGLRenderWindow* renderWindow, std::unique_ptr<FiberPainter> fiberPainter)
    : window(renderWindow)
    , painter(std::move(fiberPainter))
  {
  }

  void FillLayer(const FiberFrame& frame, const GlScope& scope)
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
      this->painter->Paint(frame, camera, scope, &this->layer);
    }
    this->layerFrame = frame;
  }

  /// A renderer has its props release their graphics before it leaves a window.
  vtkOpenGLRenderWindow* window;
  std::unique_ptr<FiberPainter> painter;
  FiberLayer layer;
  /// Depth peeling draws the same layer several times.
  FiberFrame layerFrame;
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

vtkFiberMapper::vtkFiberMapper() = default;

vtkFiberMapper::~vtkFiberMapper()
{
  this->vtkFiberMapper::ReleaseGraphicsResources(nullptr);
}

int vtkFiberMapper::FillInputPortInformation(int, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkFibletData");
  return 1;
}

void vtkFiberMapper::ReleaseGraphicsResources(vtkWindow*)
{
  if (this->graphics)
  {
    vtkOpenGLRenderWindow* window = this->graphics->window;
    window->PushContext();
    this->graphics.reset();
    window->PopContext();
  }
}

void vtkFiberMapper::WithPainter(const std::function<void(FiberPainter&)>& work)
{
  if (this->graphics)
  {
    this->graphics->window->PushContext();
    work(*this->graphics->painter);
    this->graphics->window->PopContext();
  }
}

vtkFibletData* vtkFiberMapper::GetFibers()
{
  return vtkFibletData::SafeDownCast(this->GetInputDataObject(0, 0));
}

const std::shared_ptr<const FibletMask>& vtkFiberMapper::GetMask()
{
  return this->scenes.Mask(this->GetFibers(), this->settings.cut);
}

PaintRequest vtkFiberMapper::ChoosePaint(vtkFibletData* data)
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
    return this->ChoosePlainPaint();
  }
  return { FiberColoring::Direction, array, !isPerFiber, this->GetLookupTable(), this->ColorMode };
}

void vtkFiberMapper::DrawColors(vtkRenderer* renderer, vtkActor* actor, vtkFibletData* data)
{
  FiberFrame frame;
  const PaintRequest paint = this->ChoosePaint(data);
  frame.scene = this->scenes.Scene(data, paint, this->settings.cut);
  frame.hasArray = paint.array != nullptr;
  frame.look = LookOf(renderer, actor->GetProperty());
  frame.look.occlusion = this->settings.occlusion;
  if (frame.scene.paint->kind != FiberPaint::Kind::None)
  {
    frame.look.color = FiberLook::Color::Paint;
  }
  else if (paint.coloring == FiberColoring::Solid)
  {
    frame.look.color = FiberLook::Color::Solid;
  }
  // ParaView asks for 5 frames a second while the camera moves, and for 0.002 otherwise.
  frame.coarse = renderer->GetRenderWindow()->GetDesiredUpdateRate() >= 1;
  frame.antialiased = this->settings.antialiasing && !frame.coarse;
  frame.translucent = actor->GetProperty()->GetOpacity() < 1;
  this->Draw(renderer, actor, std::move(frame));
}

void vtkFiberMapper::DrawIds(vtkRenderer* renderer, vtkActor* actor, vtkFibletData* data)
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
  FiberFrame frame;
  frame.scene = this->scenes.Scene(
    data, { isHigh ? FiberColoring::HighIds : FiberColoring::LowIds }, this->settings.cut);
  frame.look.color = isHigh || pass == vtkHardwareSelector::CELL_ID_LOW24 ? FiberLook::Color::Paint
                                                                          : FiberLook::Color::Solid;
  std::copy_n(selector->GetPropColorValue(), 3, frame.look.solidColor.begin());
  frame.look.ambient = 1;
  frame.look.lights.emplace_back();
  frame.look.lineWidth = LineWidthOf(actor->GetProperty());
  frame.look.occlusion = false;
  frame.picking = true;
  this->Draw(renderer, actor, std::move(frame));
}

void vtkFiberMapper::Draw(vtkRenderer* renderer, vtkActor* actor, FiberFrame frame)
{
  frame.revision = this->MTime;
  if (!this->CompleteFrame(renderer, actor, frame) || frame.camera.width <= 0 ||
    frame.camera.height <= 0)
  {
    return;
  }
  auto* window = vtkOpenGLRenderWindow::SafeDownCast(renderer->GetRenderWindow());
  if (!this->graphics || this->graphics->window != window)
  {
    this->ReleaseGraphicsResources(nullptr);
    this->graphics = std::make_unique<Graphics>(window, this->MakePainter(window));
  }

  if (!frame.antialiased && !frame.translucent)
  {
    const GlScope scope;
    this->graphics->painter->Paint(frame, frame.camera, scope, nullptr);
    return;
  }
  if (frame != this->graphics->layerFrame)
  {
    const GlScope scope;
    this->graphics->FillLayer(frame, scope);
  }
  this->graphics->layer.Blend(window, actor, this);
}

void vtkFiberMapper::Render(vtkRenderer* renderer, vtkActor* actor)
{
  vtkFibletData* data = this->GetFibers();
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
