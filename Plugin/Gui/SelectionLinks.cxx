#include "SelectionLinks.h"

#include "Common/DataFacts.h"

#include <pqOutputPort.h>
#include <pqPVApplicationCore.h>
#include <pqPipelineSource.h>
#include <pqSelectionManager.h>
#include <pqUndoStack.h>
#include <vtkPVXMLElement.h>
#include <vtkSMVectorProperty.h>

namespace tomotract::gui
{
namespace
{

void FollowSelection(pqOutputPort* port)
{
  vtkSMSourceProxy* filter = port && port->getPortNumber() > 0 ? port->getSourceProxy() : nullptr;
  vtkPVXMLElement* hints = filter && port->getSelectionInput() ? filter->GetHints() : nullptr;
  vtkPVXMLElement* hint = hints ? hints->FindNestedElementByName("SelectionSets") : nullptr;
  if (!hint)
  {
    return;
  }
  const SourcePort selected{ filter->GetSelectionOutput(port->getPortNumber()), 0 };
  selected.source->UpdatePipeline();
  std::vector<int> values = selected.DistinctTuplesOf(hint->GetAttribute("array"));
  const bool isRow = values.empty();
  values = isRow ? selected.DistinctTuplesOf(hint->GetAttributeOrEmpty("column")) : values;
  auto* property =
    vtkSMVectorProperty::SafeDownCast(filter->GetProperty(hint->GetAttribute("property")));
  const std::size_t count =
    property->GetRepeatCommand() ? values.size() : property->GetNumberOfElements();
  if (values.empty() || values.size() > count)
  {
    return;
  }
  values.resize(count);
  BEGIN_UNDO_SET(QObject::tr("Choose Fibers"));
  vtkSMPropertyHelper(property).Set(values.data(), static_cast<unsigned>(count));
  filter->UpdateVTKObjects();
  END_UNDO_SET();
  port->getSource()->renderAllViews();
}

}

void LinkSelectionsToProperties(QObject* owner)
{
  QObject::connect(pqPVApplicationCore::instance()->selectionManager(),
    &pqSelectionManager::selectionChanged, owner, FollowSelection);
}

}
