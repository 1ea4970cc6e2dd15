#include "InspectionMenu.h"

#include "Mouse.h"
#include "Scripts.h"

#include <pqActiveObjects.h>
#include <pqDataRepresentation.h>
#include <pqFileDialog.h>
#include <pqOutputPort.h>
#include <pqPipelineSource.h>
#include <pqRenderView.h>
#include <vtkPVDataInformation.h>
#include <vtkSMRenderViewProxy.h>

#include <QCoreApplication>
#include <QKeyEvent>
#include <QMainWindow>
#include <QStatusBar>
#include <QTimer>

namespace tomotract::gui
{
namespace
{

/// Empty if the user cancels. Without a `server`, the file is on the client.
std::string AskForFile(
  pqServer* server, QWidget* parent, const QString& title, const QString& types)
{
  pqFileDialog dialog(server, parent, title, {}, types);
  dialog.setObjectName("InspectionFileDialog");
  dialog.setFileMode(pqFileDialog::AnyFile);
  return dialog.exec() == QDialog::Accepted ? dialog.getSelectedFiles().value(0).toStdString() : "";
}

/// The trace gets the point of the world, which does not depend on the size of the view.
void FitShapeAt(QPoint pixel)
{
  auto* view = qobject_cast<pqRenderView*>(pqActiveObjects::instance().activeView());
  int place[] = { pixel.x(), pixel.y() };
  const pqDataRepresentation* picked = view ? view->pick(place) : nullptr;
  double point[3] = {};
  double normal[3] = {};
  if (picked && view->getRenderViewProxy()->ConvertDisplayToPointOnSurface(place, point, normal))
  {
    pqActiveObjects::instance().setActiveSource(picked->getInput());
    RunOnActive(QString("tomotract.fit_shape_at([%1, %2, %3])")
                  .arg(point[0], 0, 'g', 12)
                  .arg(point[1], 0, 'g', 12)
                  .arg(point[2], 0, 'g', 12)
                  .toStdString(),
      "Fit Shape");
  }
}

}

InspectionMenu::InspectionMenu(QMainWindow* window)
  : QMenu("Inspection", window)
  , Window(window)
  , FitAtClick(this->addAction("Fit Shapes by Clicking"))
  , StartPlan(this->addAction("Start a Plan..."))
  , SaveReport(this->addAction("Save Report..."))
{
  this->FitAtClick->setCheckable(true);
  this->FitAtClick->setStatusTip("Measure each face that you click on, until you press Escape.");
  this->StartPlan->setStatusTip("Write a plan with the faces of the active model, to be edited.");
  this->SaveReport->setStatusTip("Write the active Inspect Part as one HTML file.");
  connect(this->FitAtClick, &QAction::toggled, this, &InspectionMenu::AwaitClicks);
  connect(this->StartPlan, &QAction::triggered, this,
    [window]
    {
      if (const std::string path = AskForFile(pqActiveObjects::instance().activeServer(), window,
            "Start a Plan", "Inspection Plan (*.plan)");
          !path.empty())
      {
        RunOnActive("from paraview.simple import OutputPort, SaveData\nSaveData(" +
            PythonText(path) + ", OutputPort(GetActiveSource(), 0))",
          "Start a Plan");
        window->statusBar()->showMessage(
          "Edit the plan in a text editor, and give it to Inspect Part.");
      }
    });
  connect(this->SaveReport, &QAction::triggered, this,
    [window]
    {
      if (const std::string path = AskForFile(nullptr, window, "Save Report", "Report (*.html)");
          !path.empty())
      {
        RunOnActive(
          "tomotract.write_report(GetActiveSource(), " + PythonText(path) + ")", "Save Report");
      }
    });
  connect(this, &QMenu::aboutToShow, this, &InspectionMenu::EnableActions);
}

void InspectionMenu::EnableActions()
{
  pqPipelineSource* source = pqActiveObjects::instance().activeSource();
  const vtkPVDataInformation* data =
    source ? source->getOutputPort(0)->getDataInformation() : nullptr;
  const bool isMesh = data && data->DataSetTypeIsA("vtkPointSet") && data->GetNumberOfCells() > 0;
  this->StartPlan->setEnabled(isMesh);
  this->SaveReport->setEnabled(
    isMesh && source->getProxy()->GetXMLName() == std::string("InspectPart"));
}

void InspectionMenu::AwaitClicks(bool awaits)
{
  awaits ? QCoreApplication::instance()->installEventFilter(this)
         : QCoreApplication::instance()->removeEventFilter(this);
  this->Window->statusBar()->showMessage(
    awaits ? "Click on a face to measure it. Escape ends this." : "");
}

/// It only watches, so that a drag still turns the camera.
bool InspectionMenu::eventFilter(QObject* watched, QEvent* event)
{
  const QEvent::Type type = event->type();
  if (type == QEvent::KeyPress && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape)
  {
    this->FitAtClick->setChecked(false);
  }
  const auto* mouse = static_cast<QMouseEvent*>(event);
  this->Pressed = type == QEvent::MouseButtonPress ? OnScreen(mouse) : this->Pressed;
  auto* view = type == QEvent::MouseButtonRelease
    ? qobject_cast<pqRenderView*>(pqActiveObjects::instance().activeView())
    : nullptr;
  // A view's widget is a frame around the one that draws and takes the mouse.
  if (view && watched->isWidgetType() && watched->parent() == view->widget() &&
    mouse->button() == Qt::LeftButton &&
    (OnScreen(mouse) - this->Pressed).manhattanLength() <= ClickSlack)
  {
    const auto* canvas = static_cast<QWidget*>(watched);
    const QPoint pixel = (QPointF(InWidget(mouse).x(), canvas->height() - 1 - InWidget(mouse).y()) *
      canvas->devicePixelRatioF())
                           .toPoint();
    // After the view has ended its own handling of the click.
    auto* once = new QTimer(this);
    once->setSingleShot(true);
    connect(once, &QTimer::timeout, this,
      [once, pixel]
      {
        once->deleteLater();
        FitShapeAt(pixel);
      });
    once->start();
  }
  return false;
}

}
