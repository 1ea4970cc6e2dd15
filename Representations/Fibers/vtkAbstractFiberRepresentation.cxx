#include "vtkAbstractFiberRepresentation.h"

#include "Common/Gathering.h"
#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "CutShape.h"
#include "DepthBands.h"
#include "Fibers/vtkFibletData.h"
#include "NeedlessFxaa.h"
#include "PointColors.h"
#include "ShownFibers.h"
#include "ViewSlab.h"
#include "vtkFiberSlab.h"
#include "vtkFibletMapper.h"

#include <vtkActor.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPVRenderView.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>

using namespace tomotract;

namespace
{

enum Ports
{
  FibersPort,
  SelectionPort,
  CutSurfacePort,
};
constexpr float TubePixels = 7;

/// Smoothed edges blend with what is behind them, which must be drawn first.
void MoveLast(vtkRenderer* renderer, vtkActor* actor)
{
  renderer->GetViewProps()->RemoveItem(actor);
  renderer->GetViewProps()->AddItem(actor);
}

/// The first of a company draws the fibers of all.
void MoveCompaniesLast(vtkRenderer* renderer)
{
  vtkActorCollection* actors = renderer->GetActors();
  vtkCollectionSimpleIterator place = nullptr;
  actors->InitTraversal(place);
  while (vtkActor* actor = actors->GetNextActor(place))
  {
    auto* mapper = vtkAbstractFiberMapper::SafeDownCast(actor->GetMapper());
    if (mapper && mapper->JoinsCompanies())
    {
      MoveLast(renderer, actor);
    }
  }
}

}

vtkAbstractFiberRepresentation::vtkAbstractFiberRepresentation(
  vtkAbstractFiberMapper* fiberMapper, double toleranceShare)
  : mapper(fiberMapper)
  , tolerance(toleranceShare)
  , cut(std::make_unique<CutShape>())
{
  this->SetNumberOfInputPorts(3);
  this->mapper->SetInputDataObject(vtkNew<vtkFibletData>());
  this->actor->SetMapper(this->mapper);

  vtkAbstractFiberMapper::Settings& tubes = this->selectionMapper->GetSettings();
  // A selection has few fibers, and would not repay the buffers of a graphics card.
  this->selectionMapper->GetSettings().backend = Backend::Cpu;
  tubes.coloring = FiberColoring::Solid;
  tubes.occlusion = false;
  this->selectionMapper->ShadeAsTubes();
  this->selectionMapper->ScalarVisibilityOff();
  this->selectionMapper->SetInputDataObject(vtkNew<vtkFibletData>());
  this->selectionActor->SetMapper(this->selectionMapper);
  this->selectionActor->PickableOff();
  this->selectionActor->GetProperty()->SetSpecular(0.8);
}

vtkAbstractFiberRepresentation::~vtkAbstractFiberRepresentation() = default;

vtkProp3D* vtkAbstractFiberRepresentation::GetProp()
{
  return this->actor;
}

bool vtkAbstractFiberRepresentation::Draws(vtkProp* prop)
{
  return prop == this->actor || prop == this->selectionActor;
}

void vtkAbstractFiberRepresentation::ShareFrame(
  vtkRenderer* renderer, vtkMultiProcessController* ranks)
{
  this->mapper->ShareFrame(renderer, this->actor, ranks);
  if (this->selectionActor->GetVisibility())
  {
    this->selectionMapper->ShareFrame(renderer, this->selectionActor, ranks);
  }
}

int vtkAbstractFiberRepresentation::RequestData(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  Frame& frame = this->frames.Start(this);
  frame.fibers = vtkSmartPointer<vtkFibletData>::New();
  RunGuarded(this,
    [&]
    {
      frame.fibers = ToFiblets(
        vtkDataObject::GetData(inputs[FibersPort]), this->tolerance, AllRanks(), MonitorOf(this));
    });
  frame.selected = SelectedOf(frame.fibers, vtkDataSet::GetData(inputs[SelectionPort]));
  if (vtkDataObject* surface = vtkDataObject::GetData(inputs[CutSurfacePort]))
  {
    // Its producer will reuse the object, while a cached frame still needs it as it was.
    const auto piece = vtk::TakeSmartPointer(surface->NewInstance());
    piece->ShallowCopy(surface);
    RunGuarded(
      this, [&] { frame.cutSurface = GatherWhole(AllRanks(), piece, GatherOn::EveryRank); });
  }
  vtkDataSet* input = vtkDataSet::GetData(inputs[FibersPort]);
  frame.keepsCellIds = input && input->GetNumberOfCells() == frame.fibers->GetNumberOfCells();
  return this->Superclass::RequestData(request, inputs, outputs);
}

void vtkAbstractFiberRepresentation::UpdateShown(vtkInformation* viewInfo)
{
  if (const Frame* frame = this->frames.Current(this))
  {
    this->mapper->SetInputDataObject(frame->fibers);
    this->selectionMapper->SetInputDataObject(frame->selected);
    this->cut->SetSurface(frame->cutSurface);
    this->keepsCellIds = frame->keepsCellIds;
  }
  this->mapper->SurveyInput(AllRanks());
  vtkDataSet* data = this->mapper->GetInput();
  this->ShowOutline(viewInfo, data->GetNumberOfPoints() > 0 ? this->mapper->GetBounds() : nullptr,
    data->GetActualMemorySize());
}

void vtkAbstractFiberRepresentation::PrepareFrame()
{
  this->ChooseColorArray();
  auto* view = vtkPVRenderView::SafeDownCast(this->GetView());
  vtkAbstractFiberMapper::Settings& lines = this->mapper->GetSettings();
  vtkAbstractFiberMapper::Settings& tubes = this->selectionMapper->GetSettings();
  lines.cut.region = this->cut->GetRegion(this);
  if (const auto& place = ViewSlab::Of(view->GetRenderer()))
  {
    this->slab->SetOrigin(place->origin.data());
    this->slab->SetNormal(place->normal.data());
    this->slab->SetThickness(place->thickness);
    this->cut->SetShape(this->slab);
    lines.cut = { this->cut->GetRegion(this) };
  }
  tubes.cut = lines.cut;
  tubes.antialiasing = lines.antialiasing = view->GetUseFXAA();
  SetFxaaNeed(view, this->actor, FxaaNeed::Never);
  SetFxaaNeed(view, this->selectionActor, FxaaNeed::Never);
  this->actor->SetPickable(this->isPickable && this->keepsCellIds);
  this->selectionActor->SetVisibility(this->showsSelection);
  this->selectionActor->SetUserMatrix(this->actor->GetMatrix());
  this->selectionActor->GetProperty()->SetLineWidth(
    TubePixels + this->actor->GetProperty()->GetLineWidth() - 1);

  MoveLast(view->GetRenderer(), this->selectionActor);
  if (this->selectionMapper->GetInput()->GetNumberOfCells() > 0)
  {
    MoveCompaniesLast(view->GetRenderer());
  }
  MoveLast(view->GetRenderer(), this->actor);
  this->PrepareMapper(
    this->showsSelection ? vtkFibletData::SafeDownCast(this->selectionMapper->GetInput()) : nullptr,
    this->selectionActor->GetProperty()->GetDiffuseColor());
}

void vtkAbstractFiberRepresentation::OrderProps(vtkRenderer* renderer)
{
  if (renderer->GetSelector() && this->actor->GetVisibility() && this->actor->GetPickable() &&
    this->actor->GetProperty()->GetOpacity() == 1)
  {
    PickThroughVeils(renderer);
  }
}

bool vtkAbstractFiberRepresentation::IsCut()
{
  return this->cut->GetRegion(this) != nullptr;
}

vtkSmartPointer<vtkActor> vtkAbstractFiberRepresentation::StockActor(vtkPolyData* lines)
{
  this->ChooseColorArray();
  auto* fibers = vtkFibletData::SafeDownCast(this->mapper->GetInput());
  vtkNew<vtkPolyData> colored;
  colored->CopyStructure(lines);
  colored->GetPointData()->SetScalars(
    PointColors(fibers, lines, this->mapper->ChoosePaint(fibers)));
  vtkNew<vtkPolyDataMapper> stockMapper;
  stockMapper->SetInputData(colored);
  auto stock = vtkSmartPointer<vtkActor>::New();
  stock->SetMapper(stockMapper);
  stock->GetProperty()->DeepCopy(this->actor->GetProperty());
  stock->SetUserMatrix(this->actor->GetMatrix());
  return stock;
}

vtkAbstractFiberMapper* vtkAbstractFiberRepresentation::GetMapper()
{
  return this->mapper;
}

void vtkAbstractFiberRepresentation::PrepareMapper(vtkFibletData*, const double[3]) {}

void vtkAbstractFiberRepresentation::ChooseColorArray()
{
  vtkInformation* info = this->GetInputArrayInformation(0);
  const char* name = info->Get(vtkDataObject::FIELD_NAME());
  const int association = info->Get(vtkDataObject::FIELD_ASSOCIATION());
  const bool isPerFiber = association == vtkDataObject::FIELD_ASSOCIATION_CELLS;
  this->mapper->SetScalarVisibility(
    name && *name && (isPerFiber || association == vtkDataObject::FIELD_ASSOCIATION_POINTS));
  this->mapper->SelectColorArray(name ? name : "");
  this->mapper->SetScalarMode(
    isPerFiber ? VTK_SCALAR_MODE_USE_CELL_FIELD_DATA : VTK_SCALAR_MODE_USE_POINT_FIELD_DATA);
}

vtkDataObject* vtkAbstractFiberRepresentation::GetRenderedDataObject(int)
{
  return this->mapper->GetInput();
}

bool vtkAbstractFiberRepresentation::AddToView(vtkView* view)
{
  if (auto* renderView = vtkPVRenderView::SafeDownCast(view))
  {
    renderView->GetRenderer()->AddActor(this->selectionActor);
    renderView->RegisterPropForHardwareSelection(this, this->actor);
  }
  return this->Superclass::AddToView(view);
}

bool vtkAbstractFiberRepresentation::RemoveFromView(vtkView* view)
{
  if (auto* renderView = vtkPVRenderView::SafeDownCast(view))
  {
    renderView->GetRenderer()->RemoveActor(this->selectionActor);
    renderView->UnRegisterPropForHardwareSelection(this, this->actor);
  }
  return this->Superclass::RemoveFromView(view);
}

void vtkAbstractFiberRepresentation::SetVisibility(bool visible)
{
  this->selectionActor->SetVisibility(visible && this->showsSelection);
  this->Superclass::SetVisibility(visible);
}

void vtkAbstractFiberRepresentation::SetFiberColoring(int coloring)
{
  this->mapper->GetSettings().coloring = static_cast<FiberColoring>(std::clamp(coloring, 0, 3));
}

void vtkAbstractFiberRepresentation::SetAmbientOcclusion(bool occlusion)
{
  this->mapper->GetSettings().occlusion = occlusion;
}

void vtkAbstractFiberRepresentation::SetLookupTable(vtkScalarsToColors* colorMap)
{
  this->mapper->SetLookupTable(colorMap);
}

void vtkAbstractFiberRepresentation::SetMapScalars(bool map)
{
  this->mapper->SetColorMode(map ? VTK_COLOR_MODE_MAP_SCALARS : VTK_COLOR_MODE_DIRECT_SCALARS);
}

void vtkAbstractFiberRepresentation::SetFiberCut(vtkObject* shape)
{
  this->cut->SetShape(shape);
}

void vtkAbstractFiberRepresentation::SetFiberCutKeep(int side)
{
  this->mapper->GetSettings().cut.keepsInside = side == 0;
}

void vtkAbstractFiberRepresentation::SetSelectionColor(double red, double green, double blue)
{
  this->selectionActor->GetProperty()->SetDiffuseColor(red, green, blue);
}

void vtkAbstractFiberRepresentation::SetSelectionVisibility(bool visible)
{
  this->showsSelection = visible;
}

void vtkAbstractFiberRepresentation::SetOpacity(double opacity)
{
  this->actor->GetProperty()->SetOpacity(opacity);
}

void vtkAbstractFiberRepresentation::SetPickable(bool pickable)
{
  this->isPickable = pickable;
}

void vtkAbstractFiberRepresentation::SetAmbient(double share)
{
  this->actor->GetProperty()->SetAmbient(share);
}

void vtkAbstractFiberRepresentation::SetDiffuse(double share)
{
  this->actor->GetProperty()->SetDiffuse(share);
}

void vtkAbstractFiberRepresentation::SetFiberShine(double share)
{
  this->actor->GetProperty()->SetSpecular(share);
}

void vtkAbstractFiberRepresentation::SetDiffuseColor(double red, double green, double blue)
{
  this->actor->GetProperty()->SetDiffuseColor(red, green, blue);
}

void vtkAbstractFiberRepresentation::SetLineWidth(double pixels)
{
  this->actor->GetProperty()->SetLineWidth(static_cast<float>(pixels));
}
