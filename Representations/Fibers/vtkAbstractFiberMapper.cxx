#include "vtkAbstractFiberMapper.h"

#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "FiberGraphics.h"
#include "Fibers/vtkFibletData.h"
#include "Representations/Common/JoinedView.h"
#include "Representations/Common/ViewState.h"

#include <vtkAbstractArray.h>
#include <vtkActor.h>
#include <vtkHardwareSelector.h>
#include <vtkInformation.h>
#include <vtkOpenGLRenderWindow.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>

using namespace tomotract;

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
  look.lights = LampsOf(renderer);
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

vtkAbstractFiberMapper::vtkAbstractFiberMapper() = default;

vtkAbstractFiberMapper::~vtkAbstractFiberMapper()
{
  this->vtkAbstractFiberMapper::ReleaseGraphicsResources(nullptr);
}

int vtkAbstractFiberMapper::FillInputPortInformation(int, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkFibletData");
  return 1;
}

void vtkAbstractFiberMapper::ReleaseGraphicsResources(vtkWindow*)
{
  if (this->graphics)
  {
    vtkOpenGLRenderWindow* window = this->graphics->Window();
    window->PushContext();
    this->graphics.reset();
    window->PopContext();
  }
}

void vtkAbstractFiberMapper::WithPainter(const std::function<void(FiberPainter&)>& work)
{
  if (this->graphics)
  {
    this->graphics->Window()->PushContext();
    work(this->graphics->Painter());
    this->graphics->Window()->PopContext();
  }
}

vtkFibletData* vtkAbstractFiberMapper::GetFibers()
{
  return vtkFibletData::SafeDownCast(this->GetInputDataObject(0, 0));
}

const std::shared_ptr<const FibletMask>& vtkAbstractFiberMapper::GetMask()
{
  return this->scenes.Mask(this->GetFibers(), this->settings.cut);
}

PaintRequest vtkAbstractFiberMapper::ChoosePaint(vtkFibletData* data)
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

Backend vtkAbstractFiberMapper::GetBackendInUse()
{
  return this->graphics ? this->graphics->Painter().BackendInUse() : Backend::Automatic;
}

FiberFrame vtkAbstractFiberMapper::NewFrame()
{
  FiberFrame frame;
  frame.backend = this->settings.backend;
  frame.culling = this->settings.culling;
  frame.revision = this->MTime;
  return frame;
}

FiberFrame vtkAbstractFiberMapper::ColorFrame(
  vtkRenderer* renderer, vtkActor* actor, vtkFibletData* data)
{
  FiberFrame frame = this->NewFrame();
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
  frame.coarse = IsMoving(renderer);
  frame.antialiased = this->settings.antialiasing && !frame.coarse;
  frame.translucent = actor->GetProperty()->GetOpacity() < 1;
  return frame;
}

void vtkAbstractFiberMapper::DrawIds(vtkRenderer* renderer, vtkActor* actor, vtkFibletData* data)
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
  FiberFrame frame = this->NewFrame();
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

void vtkAbstractFiberMapper::Draw(vtkRenderer* renderer, vtkActor* actor, FiberFrame frame)
{
  if (!this->CompleteFrame(CameraOf(renderer, actor), frame) || frame.camera.size[0] <= 0 ||
    frame.camera.size[1] <= 0)
  {
    return;
  }
  FiberGraphics& drawing = this->GraphicsFor(renderer);
  if (frame.antialiased || frame.translucent)
  {
    drawing.FillLayer(frame);
    drawing.Blend(actor, this);
    return;
  }
  const GlScope scope;
  drawing.Painter().Paint(frame, frame.camera, scope, nullptr);
}

FiberGraphics& vtkAbstractFiberMapper::GraphicsFor(vtkRenderer* renderer)
{
  auto* window = vtkOpenGLRenderWindow::SafeDownCast(renderer->GetRenderWindow());
  if (!this->graphics || this->graphics->Window() != window)
  {
    this->ReleaseGraphicsResources(nullptr);
    this->graphics = std::make_unique<FiberGraphics>(window, this->MakePainter(window));
  }
  return *this->graphics;
}

void vtkAbstractFiberMapper::ShareFrame(
  vtkRenderer* renderer, vtkActor* actor, vtkMultiProcessController* ranks)
{
  const auto share = [&]
  {
    FiberFrame frame;
    bool hasFibers = false;
    Together(ranks,
      [&]
      {
        vtkFibletData* data = this->GetFibers();
        frame = this->ColorFrame(renderer, actor, data);
        hasFibers =
          this->CompleteFrame(CameraOf(renderer, actor), frame) && data->GetNumberOfPoints() > 0;
        this->GraphicsFor(renderer);
      });
    this->graphics->FillLayerTogether(frame, hasFibers, ranks);
  };
  if (!RunGuarded(this, share) && this->graphics)
  {
    this->graphics->DropLayer();
  }
}

void vtkAbstractFiberMapper::Render(vtkRenderer* renderer, vtkActor* actor)
{
  vtkFibletData* data = this->GetFibers();
  vtkHardwareSelector* selector = renderer->GetSelector();
  if (JoinedRanks(renderer))
  {
    if (this->graphics)
    {
      RunGuarded(this, [&] { this->graphics->Blend(actor, this); });
    }
    return;
  }
  if (!data || data->GetNumberOfPoints() == 0)
  {
    return;
  }
  if (!selector)
  {
    RunGuarded(this, [&] { this->Draw(renderer, actor, this->ColorFrame(renderer, actor, data)); });
  }
  else if (selector->GetFieldAssociation() == vtkDataObject::FIELD_ASSOCIATION_CELLS)
  {
    selector->BeginRenderProp();
    RunGuarded(this, [&] { this->DrawIds(renderer, actor, data); });
    selector->EndRenderProp();
  }
}
