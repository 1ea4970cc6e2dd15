#include "vtkAbstractFiberMapper.h"

#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "FiberCompanies.h"
#include "FiberGraphics.h"
#include "Fibers/vtkFibletData.h"
#include "Representations/Common/JoinedView.h"
#include "Representations/Common/ViewBudget.h"
#include "Representations/Common/ViewState.h"

#include <vtkAbstractArray.h>
#include <vtkActor.h>
#include <vtkHardwareSelector.h>
#include <vtkInformation.h>
#include <vtkOpenGLRenderWindow.h>
#include <vtkPropCollection.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>

#include <set>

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

bool HasPixels(const FiberFrame& frame)
{
  return frame.camera.size[0] > 0 && frame.camera.size[1] > 0;
}

vtkAbstractFiberMapper* MapperOf(vtkActor* actor)
{
  return vtkAbstractFiberMapper::SafeDownCast(actor->GetMapper());
}

/// Also true for its later passes.
bool IsFirstToClaim(vtkActor*& role, vtkActor* actor)
{
  role = role ? role : actor;
  return role == actor;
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
    this->graphics->DropLayer();
    this->graphics->Painter().Forget(this);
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
  frame.owner = this;
  frame.backend = this->settings.backend;
  frame.culling = this->settings.culling;
  frame.revision = this->MTime;
  return frame;
}

FiberFrame vtkAbstractFiberMapper::LookFrame(vtkRenderer* renderer, vtkActor* actor)
{
  FiberFrame frame = this->NewFrame();
  frame.look = LookOf(renderer, actor->GetProperty());
  frame.look.occlusion = this->settings.occlusion;
  frame.antialiased = this->settings.antialiasing;
  frame.translucent = actor->GetProperty()->GetOpacity() < 1;
  return frame;
}

FiberFrame vtkAbstractFiberMapper::ColorFrame(vtkRenderer* renderer, vtkActor* actor)
{
  vtkFibletData* data = this->GetFibers();
  FiberFrame frame = this->LookFrame(renderer, actor);
  const PaintRequest paint = this->ChoosePaint(data);
  frame.scene = this->scenes.Scene(data, paint, this->settings.cut);
  frame.hasArray = paint.array != nullptr;
  if (frame.scene.paint->kind != FiberPaint::Kind::None)
  {
    frame.look.color = FiberLook::Color::Paint;
  }
  else if (paint.coloring == FiberColoring::Solid)
  {
    frame.look.color = FiberLook::Color::Solid;
  }
  return frame;
}

void vtkAbstractFiberMapper::DrawIds(vtkRenderer* renderer, vtkActor* actor)
{
  vtkFibletData* data = this->GetFibers();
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
  if (this->CompleteFrame(CameraOf(renderer, actor), frame) && HasPixels(frame))
  {
    this->GraphicsFor(renderer).DrawIds(frame, this, BandOfPick(renderer, actor));
  }
}

FiberGraphics& vtkAbstractFiberMapper::GraphicsFor(vtkRenderer* renderer)
{
  auto* window = vtkOpenGLRenderWindow::SafeDownCast(renderer->GetRenderWindow());
  if (!this->graphics || this->graphics->Window() != window)
  {
    this->ReleaseGraphicsResources(nullptr);
    this->graphics = std::make_shared<FiberGraphics>(window, this->MakePainter(window));
  }
  return *this->graphics;
}

void vtkAbstractFiberMapper::FormCompanies(
  vtkRenderer* renderer, std::vector<FiberCompany>& companies)
{
  std::vector<FiberFrame> frames;
  std::set<vtkAbstractFiberMapper*> members;
  vtkCollectionSimpleIterator place = nullptr;
  renderer->GetViewProps()->InitTraversal(place);
  while (vtkProp* prop = renderer->GetViewProps()->GetNextProp(place))
  {
    vtkActor* actor = vtkActor::SafeDownCast(prop);
    vtkAbstractFiberMapper* mapper = actor && actor->GetVisibility() ? MapperOf(actor) : nullptr;
    if (!mapper || !mapper->JoinsCompanies() || !mapper->GetFibers() ||
      !members.insert(mapper).second)
    {
      continue;
    }
    const FiberFrame frame = mapper->LookFrame(renderer, actor);
    const std::size_t index =
      std::ranges::find_if(frames, [&](const FiberFrame& other) { return frame.CanShare(other); }) -
      frames.begin();
    if (index == frames.size())
    {
      frames.push_back(frame);
      companies.emplace_back();
    }
    companies[index].actors.push_back(actor);
    companies[index].leads.push_back(static_cast<float>(members.size() - 1) * SetbackStep);
  }

  // The largest keep what they have, so that one who leaves costs the others nothing.
  std::ranges::stable_sort(
    companies, std::greater(), [](const FiberCompany& company) { return company.actors.size(); });
  std::set<const FiberGraphics*> taken;
  for (const FiberCompany& company : companies)
  {
    const auto hasOwn = [&](vtkActor* actor)
    { return MapperOf(actor)->graphics && !taken.contains(MapperOf(actor)->graphics.get()); };
    const auto giver = std::ranges::find_if(company.actors, hasOwn);
    vtkAbstractFiberMapper* host =
      MapperOf(giver != company.actors.end() ? *giver : company.actors[0]);
    if (giver == company.actors.end())
    {
      host->ReleaseGraphicsResources(nullptr);
    }
    taken.insert(&host->GraphicsFor(renderer));
    for (vtkActor* actor : company.actors)
    {
      if (vtkAbstractFiberMapper* mapper = MapperOf(actor); mapper->graphics != host->graphics)
      {
        mapper->ReleaseGraphicsResources(nullptr);
        mapper->graphics = host->graphics;
      }
    }
  }
}

FiberCompany& vtkAbstractFiberMapper::CompanyOf(vtkRenderer* renderer, vtkActor* actor)
{
  FiberCompanies& companies = FiberCompanies::Of(renderer);
  if (!std::exchange(companies.areFormed, true))
  {
    FormCompanies(renderer, companies.all);
  }
  return companies.With(actor);
}

bool vtkAbstractFiberMapper::FrameOf(
  vtkRenderer* renderer, const FiberCompany& company, FiberFrame& frame)
{
  bool hasFibers = false;
  for (vtkActor* actor : company.actors)
  {
    vtkAbstractFiberMapper* mapper = MapperOf(actor);
    FiberFrame& own = actor == company.actors[0] ? frame : frame.company.emplace_back();
    own = mapper->ColorFrame(renderer, actor);
    own.setback = company.leads.back() - company.leads[frame.company.size()];
    hasFibers |= mapper->CompleteFrame(CameraOf(renderer, actor), own) &&
      mapper->GetFibers()->GetNumberOfPoints() > 0;
  }
  return hasFibers;
}

void vtkAbstractFiberMapper::ShareFrame(
  vtkRenderer* renderer, vtkActor* actor, vtkMultiProcessController* ranks)
{
  const auto share = [&]
  {
    FiberFrame frame;
    bool hasFibers = false;
    bool isFirst = false;
    Together(ranks,
      [&]
      {
        FiberCompany& company = CompanyOf(renderer, actor);
        isFirst = IsFirstToClaim(company.sharer, actor);
        hasFibers = isFirst && FrameOf(renderer, company, frame);
        this->GraphicsFor(renderer);
      });
    if (isFirst)
    {
      // A selection is nearly always empty, and should not take a share of the time.
      const FrameBudget budget =
        HoldsOnAll(ranks, !hasFibers) ? FrameBudget() : BudgetOf(renderer, this->graphics.get());
      this->graphics->FillLayerTogether(frame, hasFibers, budget, ranks);
    }
  };
  if (!RunGuarded(this, share) && this->graphics)
  {
    this->graphics->DropLayer();
  }
}

void vtkAbstractFiberMapper::DrawColors(vtkRenderer* renderer, vtkActor* actor)
{
  FiberCompany& company = CompanyOf(renderer, actor);
  if (!IsFirstToClaim(company.drawer, actor))
  {
    return;
  }
  if (!JoinedRanks(renderer))
  {
    FiberFrame frame;
    if (!FrameOf(renderer, company, frame) || !HasPixels(frame))
    {
      return;
    }
    FiberGraphics& drawing = this->GraphicsFor(renderer);
    NoteRefinement(renderer, drawing.FillLayer(frame, BudgetOf(renderer, &drawing)));
  }
  if (this->graphics)
  {
    this->graphics->Blend(actor, this, company.leads.back());
  }
}

void vtkAbstractFiberMapper::Render(vtkRenderer* renderer, vtkActor* actor)
{
  vtkFibletData* data = this->GetFibers();
  vtkHardwareSelector* selector = renderer->GetSelector();
  if (!JoinedRanks(renderer) && (!data || data->GetNumberOfPoints() == 0))
  {
    return;
  }
  if (!selector)
  {
    RunGuarded(this, [&] { this->DrawColors(renderer, actor); });
  }
  else if (selector->GetFieldAssociation() == vtkDataObject::FIELD_ASSOCIATION_CELLS)
  {
    selector->BeginRenderProp();
    RunGuarded(this, [&] { this->DrawIds(renderer, actor); });
    selector->EndRenderProp();
  }
}
