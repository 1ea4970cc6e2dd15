#include "Bundle.h"

#include "Common/Core/Math/Vector.h"
#include "Common/DataFacts.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqCoreUtilities.h>
#include <pqDataRepresentation.h>
#include <pqObjectBuilder.h>
#include <pqOutputPort.h>
#include <pqPipelineFilter.h>
#include <pqPropertiesPanel.h>
#include <pqUndoStack.h>
#include <pqView.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMProxyListDomain.h>
#include <vtkSMStringVectorProperty.h>
#include <vtkSMTrace.h>
#include <vtkSMViewLayoutProxy.h>
#include <vtkSMViewProxy.h>

#include <QWidget>

namespace tomotract::gui
{
namespace
{

bool IsNamed(pqPipelineSource* source, std::string_view name)
{
  return source->getProxy()->GetXMLName() == name;
}

bool IsRegion(pqPipelineSource* source)
{
  return IsNamed(source, "SelectFibers") || IsNamed(source, "SelectFibersByData");
}

pqOutputPort* InputOf(pqPipelineSource* source)
{
  return qobject_cast<pqPipelineFilter*>(source)->getInputs("Input").value(0);
}

pqPipelineSource* OutlinesOf(pqOutputPort* port)
{
  const QList<pqPipelineSource*> consumers = port->getConsumers();
  const auto found = std::ranges::find_if(
    consumers, [](pqPipelineSource* consumer) { return IsNamed(consumer, "FiberRegions"); });
  return found == consumers.end() ? nullptr : *found;
}

pqObjectBuilder* Builder()
{
  return pqApplicationCore::instance()->getObjectBuilder();
}

void Reconnect(pqPipelineSource* consumer, pqOutputPort* from, pqOutputPort* to)
{
  // A shape's input follows its filter's. Python cannot set it, so the trace must see no change.
  if (vtkSMProxy* shape = IsNamed(consumer, "SelectFibers")
        ? vtkSMPropertyHelper(consumer->getProxy(), "Region").GetAsProxy()
        : nullptr;
      shape && shape->GetProperty("Input"))
  {
    vtkSMPropertyHelper(shape, "Input").Set(to->getSourceProxy(), to->getPortNumber());
  }
  SM_SCOPED_TRACE(PropertiesModified).arg("proxy", consumer->getProxy());
  auto* filter = qobject_cast<pqPipelineFilter*>(consumer);
  for (int port = 0; port < filter->getNumberOfInputPorts(); ++port)
  {
    const QString name = filter->getInputPortName(port);
    vtkSMPropertyHelper inputs(consumer->getProxy(), qPrintable(name));
    for (unsigned index = 0; index < inputs.GetNumberOfElements(); ++index)
    {
      if (inputs.GetAsProxy(index) == from->getSourceProxy())
      {
        inputs.Set(index, to->getSourceProxy(), to->getPortNumber());
      }
    }
  }
  consumer->getProxy()->UpdateVTKObjects();
}

Vector PlaceOfNewRegion(pqOutputPort* fibers)
{
  vtkSMViewLayoutProxy* layout = pqActiveObjects::instance().activeLayout();
  for (vtkSMViewProxy* view : layout ? layout->GetViews() : std::vector<vtkSMViewProxy*>())
  {
    if (view->GetProperty("Crosshair"))
    {
      Vector crosshair{};
      vtkSMPropertyHelper(view, "Crosshair").Get(crosshair.data(), 3);
      return crosshair;
    }
  }
  const double* bounds = fibers->getDataInformation()->GetBounds();
  return Vector{ bounds[0] + bounds[1], bounds[2] + bounds[3], bounds[4] + bounds[5] } * 0.5;
}

/// Applies a new last region, and has the bundle's regions shown.
void Finish(pqPipelineSource* region, pqOutputPort* formerEnd)
{
  region->getProxy()->UpdateVTKObjects();
  ApplyChanges();
  if (pqPipelineSource* outlines = OutlinesOf(formerEnd))
  {
    Reconnect(outlines, formerEnd, region->getOutputPort(0));
  }
  else
  {
    Builder()->createFilter("filters", "FiberRegions", region);
    ApplyChanges();
  }
  pqActiveObjects::instance().setActiveSource(region);
  pqApplicationCore::instance()->render();
}

}

void ApplyChanges()
{
  if (auto* panel = pqCoreUtilities::mainWidget()->findChild<pqPropertiesPanel*>("propertiesPanel"))
  {
    panel->apply();
  }
}

Bundle Bundle::Around(pqOutputPort* port)
{
  if (port && IsNamed(port->getSource(), "FiberRegions"))
  {
    port = InputOf(port->getSource());
  }
  if (!port)
  {
    return {};
  }
  Bundle bundle{ port, {} };
  while (bundle.fibers && IsRegion(bundle.fibers->getSource()))
  {
    bundle.regions.prepend(bundle.fibers->getSource());
    bundle.fibers = InputOf(bundle.fibers->getSource());
  }
  while (!bundle.regions.empty())
  {
    QList<pqPipelineSource*> next;
    std::ranges::copy_if(bundle.End()->getConsumers(), std::back_inserter(next), IsRegion);
    if (next.size() != 1 || InputOf(next[0]) != bundle.End())
    {
      break;
    }
    bundle.regions.append(next[0]);
  }
  if (!bundle.fibers || bundle.fibers->getSource()->modifiedState() == pqProxy::UNINITIALIZED)
  {
    return {};
  }
  const SourcePort fibers{ bundle.fibers->getSourceProxy(),
    static_cast<unsigned>(bundle.fibers->getPortNumber()) };
  const int type =
    fibers.Information()->IsCompositeDataSet() ? -1 : fibers.Information()->GetDataSetType();
  // Of all datasets, only fiblets have no type of their own. A single line is a ruler or a probe.
  const bool hasFibers = !bundle.regions.empty() || type == VTK_DATA_SET ||
    (type == VTK_POLY_DATA && fibers.Information()->GetNumberOfCells() > 1 &&
      fibers.HasOnlyLines());
  return hasFibers ? bundle : Bundle();
}

pqOutputPort* Bundle::End() const
{
  return this->regions.empty() ? this->fibers : this->regions.back()->getOutputPort(0);
}

void Bundle::AddShape(const char* shape) const
{
  const pqScopedUndoSet undo("Add Region");
  const Vector center = PlaceOfNewRegion(
    this->End()->getDataInformation()->GetNumberOfCells() > 0 ? this->End() : this->fibers);
  const double* bounds = this->fibers->getDataInformation()->GetBounds();
  const double radius =
    std::max({ bounds[1] - bounds[0], bounds[3] - bounds[2], bounds[5] - bounds[4] }) / 25;
  pqOutputPort* end = this->End();
  pqPipelineSource* region =
    Builder()->createFilter("filters", "SelectFibers", end->getSource(), end->getPortNumber());
  {
    SM_SCOPED_TRACE(PropertiesModified).arg("proxy", region->getProxy());
    vtkSMProperty* choice = region->getProxy()->GetProperty("Region");
    vtkSMProxy* chosen = choice->FindDomain<vtkSMProxyListDomain>()->GetProxyWithName(shape);
    if (chosen->GetProperty("Radius"))
    {
      vtkSMPropertyHelper(chosen, "Center").Set(center.data(), 3);
      vtkSMPropertyHelper(chosen, "Radius").Set(radius);
    }
    else
    {
      const Vector half{ radius, radius, radius };
      vtkSMPropertyHelper(chosen, "Position").Set((center - half).data(), 3);
      vtkSMPropertyHelper(chosen, "Length").Set((half * 2).data(), 3);
    }
    chosen->UpdateVTKObjects();
    vtkSMPropertyHelper(choice).Set(chosen);
  }
  Finish(region, end);
}

void Bundle::AddLabels(pqOutputPort* image, const QStringList& names) const
{
  const pqScopedUndoSet undo("Add Region");
  pqOutputPort* end = this->End();
  pqPipelineSource* region = Builder()->createFilter("filters", "SelectFibersByData",
    { { "Input", { end } }, { "Region", { image } } }, end->getServer());
  {
    SM_SCOPED_TRACE(PropertiesModified).arg("proxy", region->getProxy());
    std::vector<std::string> texts;
    std::ranges::transform(
      names, std::back_inserter(texts), [](const QString& name) { return name.toStdString(); });
    vtkSMStringVectorProperty::SafeDownCast(region->getProxy()->GetProperty("LabelNames"))
      ->SetElements(texts);
  }
  Finish(region, end);
}

void Bundle::Remove(pqPipelineSource* region) const
{
  const pqScopedUndoSet undo("Remove Region");
  pqOutputPort* input = InputOf(region);
  pqOutputPort* output = region->getOutputPort(0);
  if (pqPipelineSource* outlines = this->regions.size() == 1 ? OutlinesOf(output) : nullptr;
      outlines && outlines->getNumberOfConsumers() == 0)
  {
    Builder()->destroy(outlines);
  }
  for (pqPipelineSource* consumer : output->getConsumers())
  {
    Reconnect(consumer, output, input);
  }
  const vtkNew<vtkSMParaViewPipelineControllerWithRendering> controller;
  for (pqDataRepresentation* display : output->getRepresentations(nullptr))
  {
    if (display->isVisible() && display->getView())
    {
      controller->Show(
        input->getSourceProxy(), input->getPortNumber(), display->getView()->getViewProxy());
    }
  }
  const auto place = this->regions.indexOf(region);
  pqActiveObjects::instance().setActiveSource(this->regions.value(place + 1, input->getSource()));
  Builder()->destroy(region);
  pqApplicationCore::instance()->render();
}

void Bundle::SetRule(pqPipelineSource* region, int rule)
{
  const pqScopedUndoSet undo("Change Rule");
  {
    SM_SCOPED_TRACE(PropertiesModified).arg("proxy", region->getProxy());
    vtkSMPropertyHelper(region->getProxy(), "Rule").Set(rule);
  }
  region->getProxy()->UpdateVTKObjects();
  pqApplicationCore::instance()->render();
}

}
