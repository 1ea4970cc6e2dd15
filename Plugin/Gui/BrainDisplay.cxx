#include "BrainDisplay.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqDataRepresentation.h>
#include <pqOutputPort.h>
#include <pqPipelineFilter.h>
#include <pqRenderView.h>
#include <pqServerManagerModel.h>
#include <pqUndoStack.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>
#include <vtkSMTrace.h>

#include <algorithm>
#include <string_view>

namespace tomotract::gui
{
namespace
{

bool IsBrain(pqDataRepresentation* display)
{
  // A display that is being created or deleted lacks its input or its view.
  if (!display || !display->getInput() || !qobject_cast<pqRenderView*>(display->getView()))
  {
    return false;
  }
  const char* type = vtkSMPropertyHelper(display->getProxy(), "Representation", true).GetAsString();
  return type && std::string_view(type) == "Hybrid Brain";
}

bool IsOrFollows(pqPipelineSource* later, pqPipelineSource* source)
{
  auto* filter = qobject_cast<pqPipelineFilter*>(later);
  return later == source ||
    (filter &&
      std::ranges::any_of(filter->getAllInputs(),
        [&](pqOutputPort* input) { return IsOrFollows(input->getSource(), source); }));
}

std::vector<double> Read(pqDataRepresentation* display, const std::string& property)
{
  return vtkSMPropertyHelper(display->getProxy(), property.c_str()).GetDoubleArray();
}

void Draw(pqDataRepresentation* display)
{
  display->getProxy()->UpdateVTKObjects();
  display->renderViewEventually();
}

}

pqDataRepresentation* ActiveBrain()
{
  const pqActiveObjects& active = pqActiveObjects::instance();
  pqDataRepresentation* first = nullptr;
  for (pqDataRepresentation* display : AllBrains())
  {
    if (display->getView() == active.activeView() && display->isVisible())
    {
      if (display->getInput() == active.activeSource())
      {
        return display;
      }
      first = first ? first : display;
    }
  }
  return first;
}

std::vector<pqDataRepresentation*> AllBrains()
{
  std::vector<pqDataRepresentation*> brains;
  std::ranges::copy_if(
    pqApplicationCore::instance()->getServerManagerModel()->findItems<pqDataRepresentation*>(),
    std::back_inserter(brains), IsBrain);
  return brains;
}

bool ComesFrom(pqDataRepresentation* display, pqPipelineSource* source)
{
  return IsOrFollows(display->getInput(), source);
}

double ValueOf(pqDataRepresentation* display, const char* property)
{
  return vtkSMPropertyHelper(display->getProxy(), property).GetAsDouble();
}

void Write(vtkSMProxy* proxy, const Values& values)
{
  for (const auto& [property, numbers] : values)
  {
    vtkSMPropertyHelper helper(proxy, property.c_str());
    for (unsigned int index = 0; index < numbers.size(); ++index)
    {
      helper.Set(index, numbers[index]);
    }
  }
}

void Edit(pqDataRepresentation* display, const QString& label, const std::function<void()>& change)
{
  const pqScopedUndoSet undo(label);
  SM_SCOPED_TRACE(PropertiesModified).arg("proxy", display->getProxy());
  change();
  Draw(display);
}

void Edit(pqDataRepresentation* display, const QString& label, const Values& values)
{
  Edit(display, label, [&] { Write(display->getProxy(), values); });
}

void Preview::Show(pqDataRepresentation* display, const Values& values)
{
  if (display != this->Display)
  {
    this->End();
    this->Display = display;
  }
  for (const auto& [property, numbers] : values)
  {
    this->Earlier.try_emplace(property, Read(display, property));
    this->Shown[property] = numbers;
  }
  const pqScopedUndoExclude noUndo;
  Write(display->getProxy(), values);
  Draw(display);
}

void Preview::End()
{
  if (this->Display)
  {
    std::erase_if(this->Earlier,
      [&](const auto& entry)
      { return Read(this->Display, entry.first) != this->Shown[entry.first]; });
    const pqScopedUndoExclude noUndo;
    Write(this->Display->getProxy(), this->Earlier);
    Draw(this->Display);
  }
  *this = {};
}

}
