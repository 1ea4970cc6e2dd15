#include "vtkFibletsRepresentation.h"

#include "Fibers/vtkCompressFibers.h"
#include "Fibers/vtkFibletData.h"
#include "vtkFibletMapper.h"

#include <vtkActor.h>
#include <vtkAppendFilter.h>
#include <vtkCompositeDataSet.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMatrix4x4.h>
#include <vtkObjectFactory.h>
#include <vtkOutlineSource.h>
#include <vtkPVRenderView.h>
#include <vtkPolyData.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>

namespace
{

vtkSmartPointer<vtkFibletData> ToFiblets(vtkDataObject* input)
{
  auto fiblets = vtkSmartPointer<vtkFibletData>::New();
  const std::vector<vtkDataSet*> parts = vtkCompositeDataSet::GetDataSets(input);
  if (parts.empty())
  {
    return fiblets;
  }
  vtkNew<vtkAppendFilter> append;
  vtkNew<vtkCompressFibers> compress;
  for (vtkDataSet* part : parts)
  {
    // A copy keeps this pipeline from touching the one that made the part.
    const auto copy = vtk::TakeSmartPointer(part->NewInstance());
    copy->ShallowCopy(part);
    append->AddInputData(copy);
  }
  compress->SetInputConnection(
    parts.size() == 1 ? append->GetInputConnection(0, 0) : append->GetOutputPort());
  compress->Update();
  fiblets->ShallowCopy(compress->GetOutputDataObject(0));
  return fiblets;
}

}

vtkStandardNewMacro(vtkFibletsRepresentation);

vtkFibletsRepresentation::vtkFibletsRepresentation()
{
  this->mapper->SetInputDataObject(vtkNew<vtkFibletData>());
  this->actor->SetMapper(this->mapper);
  this->actor->PickableOff();
}

vtkFibletsRepresentation::~vtkFibletsRepresentation() = default;

int vtkFibletsRepresentation::FillInputPortInformation(int, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  // A client has no input.
  info->Set(INPUT_IS_OPTIONAL(), 1);
  return 1;
}

int vtkFibletsRepresentation::RequestData(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  if (auto* view = vtkPVView::SafeDownCast(this->GetView()); !view || !view->GetUseCache())
  {
    this->frames.clear();
  }
  this->frames[this->GetCacheKey()] = ToFiblets(vtkDataObject::GetData(inputs[0]));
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
      this->mapper->SetInputDataObject(frame->second);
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
  }
  return 1;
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
  return this->Superclass::RemoveFromView(view);
}

void vtkFibletsRepresentation::SetVisibility(bool visible)
{
  this->actor->SetVisibility(visible);
  this->Superclass::SetVisibility(visible);
}

void vtkFibletsRepresentation::SetFiberBackend(int backend)
{
  this->mapper->SetBackend(backend);
}

void vtkFibletsRepresentation::SetFiberColoring(int coloring)
{
  this->mapper->SetColoring(coloring);
}

void vtkFibletsRepresentation::SetFiberCulling(bool culling)
{
  this->mapper->SetCulling(culling);
}

void vtkFibletsRepresentation::SetFiberAmbientOcclusion(bool occlusion)
{
  this->mapper->SetAmbientOcclusion(occlusion);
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
  constexpr const char* names[] = { "", "Mesh Shader", "CPU" };
  return names[this->mapper->GetBackendInUse()];
}

vtkIdType vtkFibletsRepresentation::GetDrawnFiblets()
{
  return this->mapper->GetDrawnFiblets();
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
