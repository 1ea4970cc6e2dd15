#include "TomotractMenu.h"

#include "Common/DataFacts.h"
#include "DissectionPanel.h"
#include "HelpWindow.h"
#include "InspectionMenu.h"
#include "Scripts.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqFiltersMenuReaction.h>
#include <pqPipelineSource.h>
#include <pqProxyGroupMenuManager.h>
#include <pqServer.h>
#include <pqView.h>
#include <vtkPVXMLElement.h>
#include <vtkSMDocumentation.h>
#include <vtkSMProperty.h>
#include <vtkSMProxy.h>
#include <vtkSMProxyManager.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMViewLayoutProxy.h>
#include <vtkSMViewProxy.h>

#include <QMainWindow>
#include <QMap>
#include <QMenuBar>

#include <map>
#include <string>
#include <utility>

namespace tomotract::gui
{
namespace
{

constexpr const char* Category = "Tomotract";

struct Sample
{
  /// tomotract_samples.py knows it by this name.
  const char* Name;
  const char* Tip;
};

constexpr Sample AllSamples[] = {
  { "Fibers", "Show a brain-like tractogram of 50,000 fibers." },
  { "Tensors", "Show fibers tracked through a field of tensors, as hyperstreamlines." },
  { "CT Scan", "Show a simulated scan of a part with pores, as an octree." },
  { "Cortex", "Show activation inside a folded cortex." },
};

struct PlaneCommand
{
  const char* Name;
  const char* Tip;
  const char* Call;
};

constexpr PlaneCommand PlaneCommands[] = {
  { "Swap Left and Right", "Switch between the neurological and the radiological convention.",
    "planes.radiological = not planes.radiological" },
  { "Show or Hide in 3D", "Switch the three slices of the 3D view on or off.",
    "planes.slices_in_3d = not planes.slices_in_3d" },
  { "Turn to Active Source", "Lay the planes along a mesh's main faces, or an image's voxels.",
    "planes.turn_to(GetActiveSource())" },
  { "Turn to World Axes", "Lay the planes along x, y and z.", "planes.turn_to(None)" },
};

void ShowSample(const std::string& name)
{
  RunScript("import tomotract_samples\ntomotract_samples.show('" + name + "')", "Show Sample");
}

/// The active layout's, or null.
vtkSMViewProxy* APlane()
{
  vtkSMViewLayoutProxy* layout = pqActiveObjects::instance().activeLayout();
  for (vtkSMViewProxy* view : layout ? layout->GetViews() : std::vector<vtkSMViewProxy*>())
  {
    if (view->GetProperty("Crosshair"))
    {
      return view;
    }
  }
  return nullptr;
}

pqFiltersMenuReaction* FiltersReactionOf(QMainWindow* window)
{
  // The pipeline browser's context menu has one too.
  return window->menuBar()->findChild<pqFiltersMenuReaction*>();
}

/// Null if the action makes no proxy that the active server knows.
vtkSMProxy* PrototypeOf(const QAction* action)
{
  const QStringList groupAndName = action->data().toStringList();
  vtkSMSessionProxyManager* proxies =
    vtkSMProxyManager::GetProxyManager()->GetActiveSessionProxyManager();
  return proxies && groupAndName.size() == 2
    ? proxies->GetPrototypeProxy(qPrintable(groupAndName[0]), qPrintable(groupAndName[1]))
    : nullptr;
}

/// Empty for the filters of others.
QString SubjectOf(vtkSMProxy* filter)
{
  vtkPVXMLElement* hints = filter ? filter->GetHints() : nullptr;
  vtkPVXMLElement* place = hints ? hints->FindNestedElementByName("ShowInMenu") : nullptr;
  const bool isOurs = place && QString(place->GetAttribute("category")) == Category;
  return isOurs ? place->GetAttribute("subject") : "";
}

}

TomotractMenu::TomotractMenu(QMainWindow* window)
  : QMenu("Tom&otract", window)
{
  this->setObjectName("menuTomotract");
  this->ThreePlanes = this->addAction(
    "Three Planes", this, [] { RunOnActive("tomotract.three_planes()", "Three Planes"); });
  this->ThreePlanes->setStatusTip("Show what the active view has in three slices and in 3D.");
  this->Planes = this->addMenu("Planes");
  for (const PlaneCommand& command : PlaneCommands)
  {
    const std::string call = std::string("planes = tomotract.planes_of()\n") + command.Call;
    this->Planes->addAction(command.Name, this, [=] { RunOnActive(call, command.Name); })
      ->setStatusTip(command.Tip);
  }
  this->FourViews = this->addAction(
    "Four Views", this, [] { RunOnActive("tomotract.four_views()", "Four Views"); });
  this->FourViews->setStatusTip("Show both hemispheres of a cortex from the side and the middle.");
  this->ConnectomeViews = this->addAction("Connectome Views", this,
    [] { RunOnActive("tomotract.connectome_views()", "Connectome Views"); });
  this->ConnectomeViews->setStatusTip("Show a connectome's fibers, graph and heat map.");
  auto* dissection = new DissectionPanel(window);
  this
    ->addAction("Dissect a Bundle", this,
      [dissection]
      {
        dissection->show();
        dissection->raise();
      })
    ->setStatusTip("Open the panel that isolates a bundle with regions.");
  this->Inspection = new InspectionMenu(window);
  this->addMenu(this->Inspection);
  this->Samples = this->addMenu("Samples");
  for (const Sample& sample : AllSamples)
  {
    this->Samples->addAction(sample.Name, this, [sample] { ShowSample(sample.Name); })
      ->setStatusTip(sample.Tip);
  }
  this->addSeparator();
  this->EndOfSubjects = this->addSeparator();
  this->addAction("Help", this, [window] { ShowHelp(window); })
    ->setStatusTip("Describe each reader, filter and representation.");
  connect(this, &QMenu::aboutToShow, this, &TomotractMenu::EnableActions);

  const auto* tools = window->findChild<QMenu*>("menuTools");
  window->menuBar()->insertMenu(tools ? tools->menuAction() : nullptr, this);

  if (pqFiltersMenuReaction* reaction = FiltersReactionOf(window))
  {
    this->Filters = qobject_cast<pqProxyGroupMenuManager*>(reaction->parent());
    connect(
      this->Filters, &pqProxyGroupMenuManager::menuPopulated, this, &TomotractMenu::SortFilters);
    connect(this->Filters->menu(), &QMenu::aboutToShow, this, &TomotractMenu::EnableActions);
    this->SortFilters();
  }
}

void TomotractMenu::SortFilters()
{
  qDeleteAll(std::exchange(this->Subjects, {}));
  std::map<QString, QMap<QString, QAction*>> filtersOf;
  for (QAction* action : this->Filters->actions())
  {
    filtersOf[SubjectOf(PrototypeOf(action))].insert(action->text(), action);
  }
  filtersOf.erase(QString());
  // ParaView 5.13 makes it only when the Filters menu opens.
  auto* stock = this->Filters->menu()->findChild<QMenu*>(Category);
  for (const auto& [subject, actions] : filtersOf)
  {
    auto* menu = new QMenu(subject, this);
    // Its style lets the pointer rest on a disabled filter, to read why it is.
    menu->setStyle(this->Filters->menu()->style());
    menu->addActions(actions.values());
    if (stock)
    {
      for (QAction* action : actions)
      {
        stock->removeAction(action);
      }
      stock->addMenu(menu);
    }
    this->insertMenu(this->EndOfSubjects, menu);
    this->Subjects.append(menu);
  }
}

void TomotractMenu::EnableActions()
{
  // A server may lack the plugin.
  const pqServer* server = pqActiveObjects::instance().activeServer();
  const bool hasPlugin = server && server->proxyManager()->HasDefinition("sources", "FiberPhantom");
  this->Samples->setEnabled(hasPlugin);
  this->Inspection->setEnabled(hasPlugin);
  this->ThreePlanes->setEnabled(hasPlugin);
  const pqPipelineSource* source = pqActiveObjects::instance().activeSource();
  vtkSMSourceProxy* active = source ? vtkSMSourceProxy::SafeDownCast(source->getProxy()) : nullptr;
  vtkPVArrayInformation* sides =
    SourcePort{ active }.Information()->GetArrayInformation("Hemisphere", vtkDataObject::POINT);
  this->FourViews->setEnabled(
    sides && sides->GetComponentRange(0)[1] > sides->GetComponentRange(0)[0]);
  this->ConnectomeViews->setEnabled(active && QString(active->GetXMLName()) == "Connectome");
  this->Planes->setEnabled(APlane() != nullptr);
  if (!this->Filters)
  {
    return;
  }
  this->Filters->findChild<pqFiltersMenuReaction*>()->updateEnableState();
  for (const QMenu* subject : this->Subjects)
  {
    for (QAction* action : subject->actions())
    {
      // ParaView would name a VTK class, or no reason at all.
      vtkSMProxy* filter = PrototypeOf(action);
      if (filter && !action->isEnabled())
      {
        vtkSMProperty* input = filter->GetProperty("Input");
        action->setStatusTip("Needs as its input: " +
          QString(input->GetDocumentation()->GetDescription()).simplified());
      }
    }
  }
}

}
