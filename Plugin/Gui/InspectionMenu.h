#pragma once

#include <QMenu>
#include <QPoint>

class QMainWindow;

namespace tomotract::gui
{

/// Measures the face under a click, starts a plan from a model, and saves a report.
class InspectionMenu : public QMenu
{
public:
  explicit InspectionMenu(QMainWindow* window);

protected:
  bool eventFilter(QObject* watched, QEvent* event) override;

private:
  void AwaitClicks(bool awaits);
  void EnableActions();

  QMainWindow* Window;
  QAction* FitAtClick;
  QAction* StartPlan;
  QAction* SaveReport;
  QPoint Pressed;
};

}
