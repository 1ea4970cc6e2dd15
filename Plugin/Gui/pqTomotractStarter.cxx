#include "pqTomotractStarter.h"

#include "BrainColors.h"
#include "ColorMenuNames.h"
#include "FrameSteps.h"
#include "LegendFitting.h"
#include "RowLinks.h"
#include "SaveDialogTypes.h"
#include "SelectionLinks.h"
#include "TomotractMenu.h"
#include "ViewHabits.h"

#include <pqCoreUtilities.h>

#include <QMainWindow>
#include <QTimer>

void pqTomotractStarter::Start()
{
  // At start-up, plugins are loaded before the window has its menus.
  auto* once = new QTimer(this);
  once->setSingleShot(true);
  connect(once, &QTimer::timeout, this,
    []
    {
      if (auto* window = qobject_cast<QMainWindow*>(pqCoreUtilities::mainWidget()))
      {
        new tomotract::gui::TomotractMenu(window);
        new tomotract::gui::ColorMenuNames(window);
        tomotract::gui::FitNewLegends(window);
        tomotract::gui::ArrangeSaveDialogs(window);
        tomotract::gui::StartBrainsTinted(window);
        tomotract::gui::RefineInSteps(window);
        tomotract::gui::DrawLinkedViews(window);
        tomotract::gui::KeepPicturesActive(window);
        tomotract::gui::KeepImagesInPlanes(window);
        tomotract::gui::LinkRowsToPlanes(window);
        tomotract::gui::LinkSelectionsToProperties(window);
      }
    });
  once->start();
}
