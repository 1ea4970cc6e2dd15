#include "vtkHybridBrainRepresentation.h"

#include "Common/PipelineGuard.h"
#include "Cortex/SceneBlocks.h"
#include "NeedlessFxaa.h"
#include "vtkBrainProp.h"

#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPVRenderView.h>
#include <vtkRenderer.h>
#include <vtkScalarsToColors.h>

using namespace tomotract;
using namespace tomotract::cortex;

namespace
{

/// What is not a number becomes 0.
float Size(double value)
{
  return value > 0 ? static_cast<float>(std::min(value, 1e6)) : 0;
}

float Share(double value)
{
  return std::min(Size(value), 1.0F);
}

Point PointOf(double x, double y, double z)
{
  const auto part = [](double value) { return Size(value) - Size(-value); };
  return { part(x), part(y), part(z) };
}

}

vtkStandardNewMacro(vtkHybridBrainRepresentation);

vtkHybridBrainRepresentation::vtkHybridBrainRepresentation()
  : shown(vtkSmartPointer<vtkMultiBlockDataSet>::New())
{
}

vtkHybridBrainRepresentation::~vtkHybridBrainRepresentation() = default;

vtkProp3D* vtkHybridBrainRepresentation::GetProp()
{
  return this->prop;
}

int vtkHybridBrainRepresentation::RequestData(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  auto& frame = this->frames.Start(this) = vtkSmartPointer<vtkMultiBlockDataSet>::New();
  // The very blocks, which never change, so that the prop knows those that it has seen.
  vtkMultiBlockDataSet* input = vtkMultiBlockDataSet::GetData(inputs[0]);
  for (unsigned block = 0; input && block < input->GetNumberOfBlocks(); ++block)
  {
    frame->SetBlock(block, input->GetBlock(block));
    frame->GetMetaData(block)->Copy(input->GetMetaData(block));
  }
  return this->Superclass::RequestData(request, inputs, outputs);
}

void vtkHybridBrainRepresentation::UpdateShown(vtkInformation* viewInfo)
{
  ShownBrain& brain = this->prop->GetBrain();
  if (const auto* frame = this->frames.Current(this))
  {
    this->shown = *frame;
  }
  if (!RunGuarded(this, [&] { brain.SetScene(this->shown); }))
  {
    brain.SetScene(nullptr);
  }
  const auto [low, high] = brain.Bounds();
  const double bounds[6] = { low[0], high[0], low[1], high[1], low[2], high[2] };
  this->ShowOutline(viewInfo, brain.Model() ? bounds : nullptr);
}

void vtkHybridBrainRepresentation::PrepareFrame()
{
  auto* view = vtkPVRenderView::SafeDownCast(this->GetView());
  SetFxaaNeed(view, this->prop, FxaaNeed::WhenStill);
  const char* array = this->GetInputArrayInformation(0)->Get(vtkDataObject::FIELD_NAME());
  this->prop->GetSettings().coloring.array = array ? array : "";
}

void vtkHybridBrainRepresentation::OrderProps(vtkRenderer* renderer)
{
  vtkPropCollection* props = renderer->GetViewProps();
  props->RemoveItem(this->prop);
  props->AddItem(this->prop);
}

vtkDataObject* vtkHybridBrainRepresentation::GetRenderedDataObject(int)
{
  return this->shown;
}

void vtkHybridBrainRepresentation::SetCortexOpacity(double value)
{
  this->prop->GetSettings().opacity = Share(value);
}

void vtkHybridBrainRepresentation::SetParcelSaturation(double value)
{
  this->prop->GetSettings().coloring.parcelSaturation = Share(value);
}

void vtkHybridBrainRepresentation::SetShowLeft(bool value)
{
  this->prop->GetSettings().showsSide[0] = value;
}

void vtkHybridBrainRepresentation::SetShowRight(bool value)
{
  this->prop->GetSettings().showsSide[1] = value;
}

void vtkHybridBrainRepresentation::SetSilhouettes(bool value)
{
  this->prop->GetSettings().silhouettes = value;
}

void vtkHybridBrainRepresentation::SetSelectedArea(int value)
{
  this->prop->GetSettings().selectedArea = value;
}

void vtkHybridBrainRepresentation::SetActivationDensity(double value)
{
  this->prop->GetSettings().activationDensity = Size(value);
}

void vtkHybridBrainRepresentation::SetShowLegend(bool value)
{
  this->prop->GetSettings().showsLegend = value;
}

void vtkHybridBrainRepresentation::SetSkipEmptySpace(bool value)
{
  this->prop->GetSettings().skipsEmptySpace = value;
}

void vtkHybridBrainRepresentation::SetCutPlane(vtkObject* value)
{
  this->prop->GetSettings().cutPlane = value;
}

void vtkHybridBrainRepresentation::SetCutSphere(vtkObject* value)
{
  this->prop->GetSettings().cutSphere = value;
}

void vtkHybridBrainRepresentation::SetGhostOpacity(double value)
{
  this->prop->GetSettings().ghostOpacity = Share(value);
}

void vtkHybridBrainRepresentation::SetAnatomyBlend(double value)
{
  this->prop->GetSettings().anatomyBlend = Share(value);
}

void vtkHybridBrainRepresentation::SetShowPointLight(bool value)
{
  this->prop->GetSettings().showsPointLight = value;
}

void vtkHybridBrainRepresentation::SetSurfacePoint(double x, double y, double z)
{
  this->prop->GetSettings().surfacePoint = PointOf(x, y, z);
}

void vtkHybridBrainRepresentation::SetLightFalloff(double value)
{
  this->prop->GetSettings().lightFalloff = Size(value);
}

void vtkHybridBrainRepresentation::SetShowRuler(bool value)
{
  this->prop->GetSettings().showsRuler = value;
}

void vtkHybridBrainRepresentation::SetRulerTarget(int value)
{
  this->prop->GetSettings().rulerEndsAtPoint = value == 1;
}

void vtkHybridBrainRepresentation::SetShowLabels(bool value)
{
  this->prop->GetSettings().showsLabels = value;
}

void vtkHybridBrainRepresentation::SetLabelDistance(double value)
{
  this->prop->GetSettings().stickLength = Size(value);
}

void vtkHybridBrainRepresentation::SetLabelFontSize(int value)
{
  this->prop->GetSettings().fontSize = std::clamp(value, 4, 200);
}

void vtkHybridBrainRepresentation::SetLookupTable(vtkScalarsToColors* colorMap)
{
  this->prop->GetSettings().coloring.colorMap = colorMap;
}

void vtkHybridBrainRepresentation::SetMapScalars(bool value)
{
  this->prop->GetSettings().coloring.mapsScalars = value;
}

void vtkHybridBrainRepresentation::SetDiffuseColor(double red, double green, double blue)
{
  this->prop->GetSettings().coloring.plain = { Share(red), Share(green), Share(blue) };
}

double vtkHybridBrainRepresentation::GetRulerLength()
{
  const auto ruler = this->prop->GetRuler();
  return ruler ? Length((*ruler)[1] - (*ruler)[0]) : std::nan("");
}

void vtkHybridBrainRepresentation::SetPickRay(const double ends[6])
{
  std::copy_n(ends, 6, this->pickRay);
}

int vtkHybridBrainRepresentation::GetPickedArea()
{
  return this->prop->Pick(this->pickRay, this->pickRay + 3).area;
}

double* vtkHybridBrainRepresentation::GetPickedPoint()
{
  const std::optional<Point> point = this->prop->Pick(this->pickRay, this->pickRay + 3).point;
  std::ranges::copy(point.value_or(Point{}), this->pickedPoint);
  this->pickedPoint[3] = point ? 1 : 0;
  return this->pickedPoint;
}
