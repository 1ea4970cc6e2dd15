#include "RowLinks.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqCoreUtilities.h>
#include <pqDataRepresentation.h>
#include <pqOutputPort.h>
#include <pqPVApplicationCore.h>
#include <pqSelectionManager.h>
#include <pqServerManagerModel.h>
#include <pqSpreadSheetView.h>
#include <pqSpreadSheetViewModel.h>
#include <pqUndoStack.h>
#include <vtkPVXMLElement.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSelectionHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkSelectionNode.h>

#include <QMainWindow>
#include <QScopedValueRollback>
#include <QTableView>
#include <QTimer>

#include <array>
#include <cmath>
#include <memory>

namespace tomotract::gui
{
namespace
{

using Place = std::array<double, 3>;

bool IsPlaneView(pqView* view)
{
  return QString(view->getProxy()->GetXMLName()) == "PlaneView";
}

bool HasPlaces(pqOutputPort* port)
{
  vtkPVXMLElement* hints = port ? port->getSourceProxy()->GetHints() : nullptr;
  vtkPVXMLElement* hint = hints ? hints->FindNestedElementByName("RowsArePlaces") : nullptr;
  return hint && QString(hint->GetAttribute("port")).toInt() == port->getPortNumber();
}

vtkSmartPointer<vtkSMProxy> AskPlaces(pqOutputPort* port, vtkIdType row, const Place& point)
{
  SCOPED_UNDO_EXCLUDE();
  auto places = vtk::TakeSmartPointer(
    port->getSourceProxy()->GetSessionProxyManager()->NewProxy("misc", "TomotractRowPlaces"));
  vtkSMPropertyHelper(places, "Source").Set(port->getSourceProxy());
  vtkSMPropertyHelper(places, "Port").Set(port->getPortNumber());
  vtkSMPropertyHelper(places, "Row").Set(static_cast<int>(row));
  vtkSMPropertyHelper(places, "Point").Set(point.data(), 3);
  places->UpdateVTKObjects();
  places->UpdatePropertyInformation();
  return places;
}

/// -1 unless there is just one.
vtkIdType ChosenRow(pqOutputPort* port)
{
  vtkSMProxy* all = port->getSelectionInput();
  if (!all || vtkSMPropertyHelper(all, "Input", true).GetNumberOfElements() != 1)
  {
    return -1;
  }
  // A process or a block, or both, and then the row.
  const std::vector<vtkIdType> ids =
    vtkSMPropertyHelper(vtkSMPropertyHelper(all, "Input").GetAsProxy(), "IDs", true)
      .GetIdTypeArray();
  return ids.empty() || ids.size() > 3 ? -1 : ids.back();
}

void MoveCrosshairs(pqOutputPort* port)
{
  Place place{};
  vtkSMPropertyHelper(AskPlaces(port, ChosenRow(port), {}), "PlaceOfRow").Get(place.data(), 3);
  for (pqView* view : pqApplicationCore::instance()->getServerManagerModel()->findItems<pqView*>())
  {
    if (IsPlaneView(view) && std::isfinite(place[0]))
    {
      vtkSMPropertyHelper(view->getProxy(), "Crosshair").Set(place.data(), 3);
      view->getProxy()->UpdateVTKObjects();
      view->render();
    }
  }
}

void ChooseRowAt(const Place& place, pqSpreadSheetView* sheet)
{
  pqDataRepresentation* shown = sheet->getViewModel()->activeRepresentation();
  pqOutputPort* port = shown ? shown->getOutputPortFromInput() : nullptr;
  const vtkIdType row = HasPlaces(port) && sheet->widget()->isVisible()
    ? vtkSMPropertyHelper(AskPlaces(port, -1, place), "RowAtPoint").GetAsInt()
    : -1;
  if (row < 0 || row == ChosenRow(port))
  {
    return;
  }
  SCOPED_UNDO_EXCLUDE();
  const auto one = vtk::TakeSmartPointer(
    port->getSourceProxy()->GetSessionProxyManager()->NewProxy("sources", "IDSelectionSource"));
  vtkSMPropertyHelper(one, "FieldType").Set(vtkSelectionNode::ROW);
  vtkSMPropertyHelper(one, "IDs").Set(std::array<vtkIdType, 2>{ -1, row }.data(), 2);
  one->UpdateVTKObjects();
  const auto all =
    vtk::TakeSmartPointer(vtkSMSelectionHelper::NewAppendSelectionsFromSelectionSource(
      vtkSMSourceProxy::SafeDownCast(one)));
  port->setSelectionInput(vtkSMSourceProxy::SafeDownCast(all), 0);
  pqOutputPort* active = pqActiveObjects::instance().activePort();
  pqPVApplicationCore::instance()->selectionManager()->select(port);
  pqActiveObjects::instance().setActivePort(active);
  sheet->render();
  // Only the server knows where a sorted table has it.
  const bool isSorted =
    !QString(vtkSMPropertyHelper(sheet->getProxy(), "ColumnToSort").GetAsString()).isEmpty();
  if (auto* table = sheet->widget()->findChild<QTableView*>(); table && !isSorted)
  {
    table->scrollTo(table->model()->index(static_cast<int>(row), 0));
  }
}

}

void LinkRowsToPlanes(QMainWindow* window)
{
  pqServerManagerModel* model = pqApplicationCore::instance()->getServerManagerModel();
  const auto isFollowing = std::make_shared<bool>();
  const auto adopt = [=](pqView* view)
  {
    if (!IsPlaneView(view))
    {
      return;
    }
    // Once a drag pauses.
    auto* pause = new QTimer(view);
    pause->setObjectName("RowLink");
    pause->setSingleShot(true);
    pause->setInterval(100);
    pqCoreUtilities::connect(
      view->getProxy()->GetProperty("Crosshair"), vtkCommand::ModifiedEvent, pause, SLOT(start()));
    QObject::connect(pause, &QTimer::timeout, view,
      [=]
      {
        const QScopedValueRollback following(*isFollowing, true);
        Place place{};
        vtkSMPropertyHelper(view->getProxy(), "Crosshair").Get(place.data(), 3);
        std::ranges::for_each(model->findItems<pqSpreadSheetView*>(),
          [&](pqSpreadSheetView* sheet) { ChooseRowAt(place, sheet); });
      });
  };
  std::ranges::for_each(model->findItems<pqView*>(), adopt);
  QObject::connect(model, &pqServerManagerModel::viewAdded, window, adopt);
  QObject::connect(pqPVApplicationCore::instance()->selectionManager(),
    &pqSelectionManager::selectionChanged, window,
    [=](pqOutputPort* port)
    {
      if (!*isFollowing && HasPlaces(port))
      {
        MoveCrosshairs(port);
        // The center of a bent body may lie in another.
        for (pqView* view : model->findItems<pqView*>())
        {
          std::ranges::for_each(view->findChildren<QTimer*>("RowLink"), &QTimer::stop);
        }
      }
    });
}

}
