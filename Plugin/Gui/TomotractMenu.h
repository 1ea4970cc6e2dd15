#pragma once

#include <QMenu>
#include <QPointer>

class QMainWindow;
class pqProxyGroupMenuManager;

namespace tomotract::gui
{

/// The window's Tomotract menu: the planes, the samples, the filters by subject, and the help. The
/// filters are the very actions of the Filters menu, whose own Tomotract menu gets the same
/// subjects.
class TomotractMenu : public QMenu
{
public:
  explicit TomotractMenu(QMainWindow* window);

private:
  void SortFilters();
  void EnableActions();

  QPointer<pqProxyGroupMenuManager> Filters;
  QAction* ThreePlanes;
  QAction* FourViews = nullptr;
  QAction* ConnectomeViews = nullptr;
  QMenu* Planes;
  QMenu* Inspection;
  QMenu* Samples;
  QAction* EndOfSubjects;
  QList<QMenu*> Subjects;
};

}
