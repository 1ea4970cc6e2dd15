#include "vtkFibletsRepresentation.h"

#include "CutShape.h"
#include "Fibers/vtkFibletData.h"
#include "GpuFiblets.h"
#include "ShownFibers.h"
#include "vtkFibletMapper.h"

#include <vtkActor.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMatrix4x4.h>
#include <vtkObjectFactory.h>
#include <vtkOutlineSource.h>
#include <vtkPVRenderView.h>
#include <vtkPolyData.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>
#include <vtkStreamingDemandDrivenPipeline.h>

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

}

vtkStandardNewMacro(vtkFibletsRepresentation);

vtkFibletsRepresentation::vtkFibletsRepresentation()
  : cut(std::make_unique<CutShape>())
{
  this->SetNumberOfInputPorts(3);
  this->mapper->SetInputDataObject(vtkNew<vtkFibletData>());
  this->actor->SetMapper(this->mapper);

  vtkFibletMapper::Settings& tubes = this->selectionMapper->GetSettings();
  // A selection has few fibers, and would not repay the buffers of a graphics card.
  tubes.backend = BackendKind::Cpu;
  tubes.coloring = FiberColoring::Solid;
  tubes.occlusion = false;
  tubes.tubes = true;
  this->selectionMapper->ScalarVisibilityOff();
  this->selectionMapper->SetInputDataObject(vtkNew<vtkFibletData>());
  this->selectionActor->SetMapper(this->selectionMapper);
  this->selectionActor->PickableOff();
  this->selectionActor->GetProperty()->SetSpecular(0.8);
}

vtkFibletsRepresentation::~vtkFibletsRepresentation() = default;

int vtkFibletsRepresentation::FillInputPortInformation(int, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  // A client has no input.
  info->Set(INPUT_IS_OPTIONAL(), 1);
  return 1;
}

int vtkFibletsRepresentation::RequestUpdateExtent(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  const int result = this->Superclass::RequestUpdateExtent(request, inputs, outputs);
  // A piece of a surface is not closed.
  if (vtkInformation* surface = inputs[CutSurfacePort]->GetInformationObject(0))
  {
    surface->Set(vtkStreamingDemandDrivenPipeline::UPDATE_PIECE_NUMBER(), 0);
    surface->Set(vtkStreamingDemandDrivenPipeline::UPDATE_NUMBER_OF_PIECES(), 1);
  }
  return result;
}

int vtkFibletsRepresentation::RequestData(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  if (auto* view = vtkPVView::SafeDownCast(this->GetView()); !view || !view->GetUseCache())
  {
    this->frames.clear();
  }
  Frame& frame = this->frames[this->GetCacheKey()] = {};
  frame.fibers = ToFiblets(vtkDataObject::GetData(inputs[FibersPort]));
  frame.selected = SelectedOf(frame.fibers, vtkDataSet::GetData(inputs[SelectionPort]));
  if (vtkDataObject* surface = vtkDataObject::GetData(inputs[CutSurfacePort]))
  {
    // Its producer will reuse the object, while a cached frame still needs it as it was.
    frame.cutSurface = vtk::TakeSmartPointer(surface->NewInstance());
    frame.cutSurface->ShallowCopy(surface);
  }
  vtkDataSet* input = vtkDataSet::GetData(inputs[FibersPort]);
  frame.keepsCellIds = input && input->GetNumberOfCells() == frame.fibers->GetNumberOfCells();
  return this->Superclass::RequestData(request, inputs, outputs);
}

int vtkFibletsRepresentation::ProcessViewRequest(
  vtkInformationRequestKey* request, vtkInformation* inInfo, vtkInformation* outInfo)
{
  if (!this->Superclass::ProcessViewRequest(request, inInfo, outInfo))
  {
    return 0;
  }
  if (request == vtkPVView::REQUEST_UPDATE())
  {
    if (const auto frame = this->frames.find(this->GetCacheKey()); frame != this->frames.end())
    {
      this->mapper->SetInputDataObject(frame->second.fibers);
      this->selectionMapper->SetInputDataObject(frame->second.selected);
      this->cut->SetSurface(frame->second.cutSurface);
      this->keepsCellIds = frame->second.keepsCellIds;
    }
    vtkDataSet* data = this->mapper->GetInput();
    vtkNew<vtkOutlineSource> outline;
    if (data->GetNumberOfPoints() > 0)
    {
      outline->SetBounds(data->GetBounds());
      outline->Update();
    }
    vtkPVRenderView::SetPiece(inInfo, this, outline->GetOutput(), data->GetActualMemorySize());
    vtkPVRenderView::SetGeometryBounds(inInfo, this, data->GetBounds(), this->actor->GetMatrix());
    vtkPVRenderView::SetRequiresDistributedRendering(inInfo, this, true);
  }
  else if (request == vtkPVView::REQUEST_UPDATE_LOD())
  {
    vtkPVRenderView::SetRequiresDistributedRenderingLOD(inInfo, this, true);
  }
  else if (request == vtkPVView::REQUEST_RENDER())
  {
    this->ChooseColorArray();
    this->PrepareFrame();
  }
  return 1;
}

void vtkFibletsRepresentation::PrepareFrame()
{
  auto* view = vtkPVRenderView::SafeDownCast(this->GetView());
  vtkFibletMapper::Settings& lines = this->mapper->GetSettings();
  vtkFibletMapper::Settings& tubes = this->selectionMapper->GetSettings();
  lines.cut.region = this->cut->GetRegion(this);
  tubes.cut = lines.cut;
  tubes.antialiasing = lines.antialiasing = view->GetUseFXAA();
  this->actor->SetPickable(this->isPickable && this->keepsCellIds);
  this->selectionActor->SetVisibility(this->showsSelection);
  this->selectionActor->SetUserMatrix(this->actor->GetMatrix());
  this->selectionActor->GetProperty()->SetLineWidth(
    TubePixels + this->actor->GetProperty()->GetLineWidth() - 1);

  // Smoothed edges blend with what is behind them, which must be drawn first.
  vtkPropCollection* props = view->GetRenderer()->GetViewProps();
  for (vtkActor* last : { this->selectionActor.Get(), this->actor.Get() })
  {
    props->RemoveItem(last);
    props->AddItem(last);
  }
}

void vtkFibletsRepresentation::ChooseColorArray()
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

vtkDataObject* vtkFibletsRepresentation::GetRenderedDataObject(int)
{
  return this->mapper->GetInput();
}

bool vtkFibletsRepresentation::AddToView(vtkView* view)
{
  auto* renderView = vtkPVRenderView::SafeDownCast(view);
  if (!renderView)
  {
    return false;
  }
  renderView->GetRenderer()->AddActor(this->actor);
  renderView->GetRenderer()->AddActor(this->selectionActor);
  renderView->RegisterPropForHardwareSelection(this, this->actor);
  return this->Superclass::AddToView(view);
}

bool vtkFibletsRepresentation::RemoveFromView(vtkView* view)
{
  // The cast fails while the view is being destroyed.
  auto* renderView = vtkPVRenderView::SafeDownCast(view);
  if (!renderView)
  {
    return false;
  }
  renderView->GetRenderer()->RemoveActor(this->actor);
  renderView->GetRenderer()->RemoveActor(this->selectionActor);
  renderView->UnRegisterPropForHardwareSelection(this, this->actor);
  return this->Superclass::RemoveFromView(view);
}

void vtkFibletsRepresentation::SetVisibility(bool visible)
{
  this->actor->SetVisibility(visible);
  this->selectionActor->SetVisibility(visible && this->showsSelection);
  this->Superclass::SetVisibility(visible);
}

void vtkFibletsRepresentation::SetFiberBackend(int backend)
{
  this->mapper->GetSettings().backend = static_cast<BackendKind>(backend);
}

void vtkFibletsRepresentation::SetFiberColoring(int coloring)
{
  this->mapper->GetSettings().coloring = static_cast<FiberColoring>(std::clamp(coloring, 0, 3));
}

void vtkFibletsRepresentation::SetFiberCulling(bool culling)
{
  this->mapper->GetSettings().culling = culling;
}

void vtkFibletsRepresentation::SetFiberAmbientOcclusion(bool occlusion)
{
  this->mapper->GetSettings().occlusion = occlusion;
}

void vtkFibletsRepresentation::SetLookupTable(vtkScalarsToColors* colorMap)
{
  this->mapper->SetLookupTable(colorMap);
}

void vtkFibletsRepresentation::SetMapScalars(bool map)
{
  this->mapper->SetColorMode(map ? VTK_COLOR_MODE_MAP_SCALARS : VTK_COLOR_MODE_DIRECT_SCALARS);
}

const char* vtkFibletsRepresentation::GetFiberBackendInUse()
{
  return NameOf(this->mapper->GetBackendInUse());
}

vtkIdType vtkFibletsRepresentation::GetDrawnFiblets()
{
  return this->mapper->GetDrawnFiblets();
}

vtkIdType vtkFibletsRepresentation::GetFibletUploads()
{
  return static_cast<vtkIdType>(GpuFiblets::UploadCount());
}

void vtkFibletsRepresentation::SetFiberCut(vtkObject* shape)
{
  this->cut->SetShape(shape);
}

void vtkFibletsRepresentation::SetFiberCutKeep(int side)
{
  this->mapper->GetSettings().cut.keepsInside = side == 0;
}

void vtkFibletsRepresentation::SetSelectionColor(double red, double green, double blue)
{
  this->selectionActor->GetProperty()->SetDiffuseColor(red, green, blue);
}

void vtkFibletsRepresentation::SetSelectionVisibility(bool visible)
{
  this->showsSelection = visible;
}

void vtkFibletsRepresentation::SetOpacity(double opacity)
{
  this->actor->GetProperty()->SetOpacity(opacity);
}

void vtkFibletsRepresentation::SetPickable(bool pickable)
{
  this->isPickable = pickable;
}

void vtkFibletsRepresentation::SetAmbient(double share)
{
  this->actor->GetProperty()->SetAmbient(share);
}

void vtkFibletsRepresentation::SetDiffuse(double share)
{
  this->actor->GetProperty()->SetDiffuse(share);
}

void vtkFibletsRepresentation::SetFiberShine(double share)
{
  this->actor->GetProperty()->SetSpecular(share);
}

void vtkFibletsRepresentation::SetDiffuseColor(double red, double green, double blue)
{
  this->actor->GetProperty()->SetDiffuseColor(red, green, blue);
}

void vtkFibletsRepresentation::SetLineWidth(double pixels)
{
  this->actor->GetProperty()->SetLineWidth(static_cast<float>(pixels));
}

void vtkFibletsRepresentation::SetOrientation(double x, double y, double z)
{
  this->actor->SetOrientation(x, y, z);
}

void vtkFibletsRepresentation::SetOrigin(double x, double y, double z)
{
  this->actor->SetOrigin(x, y, z);
}

void vtkFibletsRepresentation::SetPosition(double x, double y, double z)
{
  this->actor->SetPosition(x, y, z);
}

void vtkFibletsRepresentation::SetScale(double x, double y, double z)
{
  this->actor->SetScale(x, y, z);
}

void vtkFibletsRepresentation::SetUserTransform(const double matrix[16])
{
  vtkNew<vtkMatrix4x4> transform;
  transform->DeepCopy(matrix);
  this->actor->SetUserMatrix(transform);
}
