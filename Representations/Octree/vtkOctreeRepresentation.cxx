#include "vtkOctreeRepresentation.h"

#include "DrawingOrder.h"
#include "NeedlessFxaa.h"
#include "Octree/vtkBrickOctree.h"
#include "Representations/Octree/Core/VolumeStatus.h"
#include "ViewPasses.h"
#include "vtkOctreeProp.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPVRenderView.h>
#include <vtkProcessModule.h>
#include <vtkRenderer.h>

using namespace tomotract::octree;

namespace
{

/// In voxels.
constexpr double ShortestStep = 0.05;
constexpr double LongestStep = 8;

}

vtkStandardNewMacro(vtkOctreeRepresentation);

vtkOctreeRepresentation::vtkOctreeRepresentation()
  : shown(vtkSmartPointer<vtkBrickOctree>::New())
{
  // A client that waits for a server's frame would draw the progress bar within that frame, and go
  // on in the wrong OpenGL context.
  if (vtkProcessModule::GetProcessType() == vtkProcessModule::PROCESS_CLIENT)
  {
    this->prop->GetSettings().reportProgress = [this](double share)
    { this->UpdateProgress(share); };
  }
}

vtkOctreeRepresentation::~vtkOctreeRepresentation() = default;

vtkProp3D* vtkOctreeRepresentation::GetProp()
{
  return this->prop;
}

int vtkOctreeRepresentation::RequestData(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  auto& frame = this->frames.Start(this) = vtkSmartPointer<vtkBrickOctree>::New();
  if (auto* input = vtkBrickOctree::SafeDownCast(vtkDataObject::GetData(inputs[0])))
  {
    frame->ShallowCopy(input);
  }
  return this->Superclass::RequestData(request, inputs, outputs);
}

void vtkOctreeRepresentation::UpdateShown(vtkInformation* viewInfo)
{
  if (const auto* frame = this->frames.Current(this))
  {
    this->shown = *frame;
  }
  const bool hasPoints = this->shown->GetNumberOfElements(vtkDataObject::POINT) > 0;
  this->prop->SetOctree(this->shown->GetOctree(), hasPoints);
  this->ShowOutline(viewInfo, hasPoints ? this->shown->GetBounds() : nullptr);
}

void vtkOctreeRepresentation::PrepareFrame()
{
  auto* view = vtkPVRenderView::SafeDownCast(this->GetView());
  // Otherwise it is drawn after FXAA.
  const bool isInOpaquePass = this->prop->GetSettings().look.mode == RayMode::Isosurface ||
    tomotract::HasTranslucentProps(view->GetRenderer());
  SetFxaaNeed(
    view, this->prop, isInOpaquePass ? tomotract::FxaaNeed::WhenStill : tomotract::FxaaNeed::Never);
  const char* array = this->GetInputArrayInformation(0)->Get(vtkDataObject::FIELD_NAME());
  this->prop->GetSettings().look.isSolid = !array || *array == 0;
}

void vtkOctreeRepresentation::OrderProps(vtkRenderer* renderer)
{
  OrderVolumes(renderer);
}

vtkDataObject* vtkOctreeRepresentation::GetRenderedDataObject(int)
{
  return this->shown;
}

void vtkOctreeRepresentation::SetRayMode(int mode)
{
  this->prop->GetSettings().look.mode =
    static_cast<RayMode>(std::clamp(mode, 0, static_cast<int>(RayMode::XRay)));
}

void vtkOctreeRepresentation::SetUseGradient(bool gradient)
{
  this->prop->GetSettings().look.usesGradient = gradient;
}

void vtkOctreeRepresentation::SetIsoValue(double value)
{
  this->prop->GetSettings().look.isoValue = value;
}

void vtkOctreeRepresentation::SetXRayDistance(double distance)
{
  this->prop->GetSettings().look.xRayDistance = distance;
}

void vtkOctreeRepresentation::SetUseThresholds(bool thresholds)
{
  this->prop->GetSettings().look.usesThresholds = thresholds;
}

void vtkOctreeRepresentation::SetLowerThreshold(double threshold)
{
  this->prop->GetSettings().look.lowerThreshold = threshold;
}

void vtkOctreeRepresentation::SetUpperThreshold(double threshold)
{
  this->prop->GetSettings().look.upperThreshold = threshold;
}

void vtkOctreeRepresentation::SetLookupTable(vtkColorTransferFunction* colors)
{
  this->prop->GetSettings().look.colors = colors;
}

void vtkOctreeRepresentation::SetScalarOpacityFunction(vtkPiecewiseFunction* opacities)
{
  this->prop->GetSettings().look.opacities = opacities;
}

void vtkOctreeRepresentation::SetScalarOpacityUnitDistance(double distance)
{
  this->prop->GetSettings().look.unitDistance = distance;
}

void vtkOctreeRepresentation::SetDiffuseColor(double red, double green, double blue)
{
  this->prop->GetSettings().look.solidColor = { red, green, blue };
}

void vtkOctreeRepresentation::SetSkipEmptySpace(bool skip)
{
  this->prop->GetSettings().look.skipsEmptySpace = skip;
}

void vtkOctreeRepresentation::SetShade(bool shade)
{
  this->prop->GetSettings().scene.shades = shade;
}

void vtkOctreeRepresentation::SetAmbient(double share)
{
  this->prop->GetSettings().scene.material[0] = static_cast<float>(share);
}

void vtkOctreeRepresentation::SetDiffuse(double share)
{
  this->prop->GetSettings().scene.material[1] = static_cast<float>(share);
}

void vtkOctreeRepresentation::SetSpecular(double share)
{
  this->prop->GetSettings().scene.material[2] = static_cast<float>(share);
}

void vtkOctreeRepresentation::SetSpecularPower(double power)
{
  this->prop->GetSettings().scene.material[3] = static_cast<float>(power);
}

void vtkOctreeRepresentation::SetRayStep(double voxels)
{
  this->prop->GetSettings().scene.stepInVoxels =
    voxels > ShortestStep ? std::min(voxels, LongestStep) : ShortestStep;
}

void vtkOctreeRepresentation::SetJitter(bool jitter)
{
  this->prop->GetSettings().scene.jitters = jitter;
}

void vtkOctreeRepresentation::SetFinestLevel(int level)
{
  this->prop->GetSettings().scene.finestLevel = level;
}

void vtkOctreeRepresentation::SetCacheSize(int mebibytes)
{
  this->prop->GetSettings().scene.cacheBytes = static_cast<std::size_t>(std::max(mebibytes, 1))
    << 20;
}

void vtkOctreeRepresentation::SetVolumeBackend(int backend)
{
  // State files hold these numbers: never change them.
  using tomotract::Backend;
  constexpr Backend kinds[] = { Backend::Automatic, Backend::ComputeShader, Backend::Cpu };
  this->prop->GetSettings().backend = kinds[std::clamp(backend, 0, 2)];
}

void vtkOctreeRepresentation::SetShowLevel(bool show)
{
  this->prop->GetSettings().showsLevel = show;
}

void vtkOctreeRepresentation::SetCrop(vtkObject* shape)
{
  this->prop->GetSettings().cropShape = shape;
}

void vtkOctreeRepresentation::SetCropKeep(int side)
{
  this->prop->GetSettings().cropKeepsInside = side == 0;
}

const char* vtkOctreeRepresentation::GetVolumeBackendInUse()
{
  return NameOf(this->prop->GetBackendInUse());
}

int vtkOctreeRepresentation::GetFinestLevelShown()
{
  return this->prop->GetStatus().finestLevel;
}

int vtkOctreeRepresentation::GetCoarsestLevelShown()
{
  return this->prop->GetStatus().coarsestLevel;
}

bool vtkOctreeRepresentation::GetCacheIsTooSmall()
{
  return this->prop->GetStatus().isLimited;
}

vtkIdType vtkOctreeRepresentation::GetBricksRead()
{
  return static_cast<vtkIdType>(this->prop->GetStatus().bricksRead);
}

vtkIdType vtkOctreeRepresentation::GetTilesHeld()
{
  return static_cast<vtkIdType>(this->prop->GetStatus().tilesHeld);
}
