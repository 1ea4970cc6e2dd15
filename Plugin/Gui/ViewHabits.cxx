#include "ViewHabits.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqCoreUtilities.h>
#include <pqDataRepresentation.h>
#include <pqObjectBuilder.h>
#include <pqOutputPort.h>
#include <pqPipelineFilter.h>
#include <pqPropertiesPanel.h>
#include <pqRenderView.h>
#include <pqServerManagerModel.h>
#include <vtkCommand.h>
#include <vtkPVXMLElement.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>

#include <QMainWindow>
#include <QTimer>

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

namespace tomotract::gui
{

void DrawLinkedViews(QMainWindow* window)
{
  const auto adopt = [](pqView* view)
  {
    if (qobject_cast<pqRenderView*>(view))
    {
      pqCoreUtilities::connect(view->getProxy(), vtkCommand::UserEvent, view, SLOT(render()));
    }
  };
  pqServerManagerModel* model = pqApplicationCore::instance()->getServerManagerModel();
  std::ranges::for_each(model->findItems<pqView*>(), adopt);
  QObject::connect(model, &pqServerManagerModel::viewAdded, window, adopt);
}

void KeepPicturesActive(QMainWindow* window)
{
  // It is forgotten once the GUI is idle with another view active, which the user has then chosen.
  const auto picture = std::make_shared<QPointer<pqView>>();
  auto* idle = new QTimer(window);
  idle->setSingleShot(true);
  const auto follow = [picture]
  { *picture = qobject_cast<pqRenderView*>(pqActiveObjects::instance().activeView()); };
  QObject::connect(idle, &QTimer::timeout, window, follow);
  QObject::connect(
    &pqActiveObjects::instance(), &pqActiveObjects::viewChanged, idle, [idle] { idle->start(); });
  follow();

  const auto restore = [picture, window](pqProxy* applied)
  {
    vtkPVXMLElement* hints = applied->getProxy()->GetHints();
    vtkPVXMLElement* place = hints ? hints->FindNestedElementByName("ShowInMenu") : nullptr;
    if (*picture && place && QString(place->GetAttribute("category")) == "Tomotract")
    {
      // ParaView makes a new view active when all is applied.
      QTimer::singleShot(0, window,
        [view = *picture]
        {
          if (view)
          {
            pqActiveObjects::instance().setActiveView(view);
          }
        });
    }
  };
  for (pqPropertiesPanel* panel : window->findChildren<pqPropertiesPanel*>())
  {
    QObject::connect(panel, qOverload<pqProxy*>(&pqPropertiesPanel::applied), window, restore);
  }
}

void KeepImagesInPlanes(QMainWindow* window)
{
  const auto isImage = [](pqDataRepresentation* display)
  {
    return display && display->isVisible() &&
      (QString(display->getProxy()->GetXMLName()) == "PlaneLayerRepresentation" ||
        QString(vtkSMPropertyHelper(display->getProxy(), "Representation", true).GetAsString()) ==
          "Three Planes");
  };
  using Hidden = std::pair<QPointer<pqPipelineSource>, QPointer<pqDataRepresentation>>;
  const auto shown = std::make_shared<std::vector<Hidden>>();
  const auto remember = [=](pqPipelineSource* filter)
  {
    for (pqOutputPort* input : qobject_cast<pqPipelineFilter*>(filter)->getAllInputs())
    {
      if (pqDataRepresentation* display =
            input->getRepresentation(pqActiveObjects::instance().activeView());
          isImage(display))
      {
        shown->emplace_back(filter, display);
      }
    }
  };
  const auto restore = [=]
  {
    const vtkNew<vtkSMParaViewPipelineControllerWithRendering> controller;
    for (const auto& [filter, display] : std::exchange(*shown, {}))
    {
      if (filter && display && !isImage(filter->getRepresentation(0, display->getView())))
      {
        pqOutputPort* input = display->getOutputPortFromInput();
        controller->Show(
          input->getSourceProxy(), input->getPortNumber(), display->getView()->getViewProxy());
      }
    }
  };
  QObject::connect(pqApplicationCore::instance()->getObjectBuilder(),
    &pqObjectBuilder::filterCreated, window, remember);
  for (pqPropertiesPanel* panel : window->findChildren<pqPropertiesPanel*>())
  {
    QObject::connect(panel, qOverload<>(&pqPropertiesPanel::applied), window, restore);
  }
}

}
