#include "BrainPointer.h"

#include "BrainView.h"
#include "Mouse.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqDataRepresentation.h>
#include <pqServerManagerModel.h>
#include <pqSpreadSheetView.h>
#include <pqUndoStack.h>
#include <vtkPVRenderView.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSpreadSheetView.h>
#include <vtkVariant.h>

#include <QCoreApplication>
#include <QKeyEvent>
#include <QTableView>

#include <utility>

namespace tomotract::gui
{
namespace
{

/// Whether one of ParaView's own tools, such as Select Cells or Zoom to Box, has the mouse.
bool IsBusy(pqView* view)
{
  const int mode = vtkSMPropertyHelper(view->getProxy(), "InteractionMode").GetAsInt();
  return mode != vtkPVRenderView::INTERACTION_MODE_3D &&
    mode != vtkPVRenderView::INTERACTION_MODE_2D;
}

Values LightAt(const std::array<double, 3>& point)
{
  return { { "SurfacePoint", { point.begin(), point.end() } }, { "ShowPointLight", { 1 } } };
}

void SelectArea(pqDataRepresentation* brain, double area)
{
  if (ValueOf(brain, "SelectedArea") != area)
  {
    Edit(brain, "Select Area", Values{ { "SelectedArea", { area } } });
  }
}

/// Reads the id from the row as it is shown, so that the order of the rows does not matter.
void SelectAreaOfRow(pqSpreadSheetView* sheet, int row)
{
  pqDataRepresentation* table = sheet->activeRepresentation();
  auto* cells = vtkSpreadSheetView::SafeDownCast(sheet->getClientSideView());
  if (!table || cells->GetColumnByName("AreaId") < 0)
  {
    return;
  }
  const double area = cells->GetValueByName(row, "AreaId").ToDouble();
  const pqScopedUndoSet undo("Select Area");
  for (pqDataRepresentation* brain : AllBrains())
  {
    if (ComesFrom(brain, table->getInput()))
    {
      SelectArea(brain, area);
    }
  }
}

}

BrainPointer::BrainPointer(std::function<void()> onModeChange)
  : OnModeChange(std::move(onModeChange))
{
  // Moves that pile up behind a slow frame cost one pick.
  this->HoverTimer.setSingleShot(true);
  connect(&this->HoverTimer, &QTimer::timeout, this, &BrainPointer::Hover);

  pqServerManagerModel* model = pqApplicationCore::instance()->getServerManagerModel();
  connect(model, &pqServerManagerModel::viewAdded, this, &BrainPointer::WatchRows);
  for (pqView* view : model->findItems<pqView*>())
  {
    this->WatchRows(view);
  }
}

void BrainPointer::SetMode(Mode mode)
{
  if (mode == this->Current)
  {
    return;
  }
  this->Current = mode;
  this->Pressed.reset();
  this->HoverTimer.stop();
  this->Light.End();
  // On the application, because the press that makes a view active can also begin a click in it.
  if (mode == Mode::Off)
  {
    QCoreApplication::instance()->removeEventFilter(this);
  }
  else
  {
    QCoreApplication::instance()->installEventFilter(this);
  }
  this->FollowActiveView();
  this->OnModeChange();
}

void BrainPointer::FollowActiveView()
{
  pqDataRepresentation* brain = this->Current == Mode::Off ? nullptr : ActiveBrain();
  QWidget* widget = brain && !IsBusy(brain->getView()) ? brain->getView()->widget() : nullptr;
  if (widget == this->WithCursor)
  {
    return;
  }
  this->Light.End();
  if (this->WithCursor && this->WithCursor->cursor().shape() == Qt::PointingHandCursor)
  {
    this->WithCursor->unsetCursor();
  }
  this->WithCursor = widget;
  if (widget)
  {
    widget->setCursor(Qt::PointingHandCursor);
  }
}

bool BrainPointer::eventFilter(QObject* watched, QEvent* event)
{
  const QEvent::Type type = event->type();
  if (type == QEvent::KeyPress && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape)
  {
    this->SetMode(Mode::Off);
    return false;
  }
  if (type == QEvent::MouseButtonPress || type == QEvent::MouseButtonDblClick)
  {
    const auto* mouse = static_cast<QMouseEvent*>(event);
    this->Pressed =
      mouse->buttons() == Qt::LeftButton ? std::optional(OnScreen(mouse)) : std::nullopt;
    return false;
  }
  if (type != QEvent::MouseMove && type != QEvent::MouseButtonRelease && type != QEvent::Leave)
  {
    return false;
  }

  // A view's widget is a frame around the one that draws and takes the mouse.
  pqView* view = pqActiveObjects::instance().activeView();
  if (!view || !watched->isWidgetType() || watched->parent() != view->widget() || !ActiveBrain() ||
    IsBusy(view))
  {
    return false;
  }
  if (type == QEvent::Leave)
  {
    this->HoverTimer.stop();
    this->Light.End();
    return false;
  }

  const auto* mouse = static_cast<QMouseEvent*>(event);
  const auto* canvas = static_cast<QWidget*>(watched);
  const QPointF pixel = InWidget(mouse) + QPointF(0.5, 0.5) / canvas->devicePixelRatioF();
  this->Place = { pixel.x() / canvas->width(), 1 - pixel.y() / canvas->height() };
  if (this->Pressed && (OnScreen(mouse) - *this->Pressed).manhattanLength() > ClickSlack)
  {
    this->Pressed.reset();
  }
  if (type == QEvent::MouseButtonRelease && std::exchange(this->Pressed, std::nullopt))
  {
    this->Click();
  }
  else if (this->Current == Mode::MovePoint && mouse->buttons() == Qt::NoButton)
  {
    this->HoverTimer.start();
  }
  return false;
}

void BrainPointer::Hover()
{
  pqDataRepresentation* brain = ActiveBrain();
  const Pick pick = brain ? PickAt(brain, this->Place.x(), this->Place.y()) : Pick();
  if (pick.Point)
  {
    this->Light.Show(brain, LightAt(*pick.Point));
  }
  else
  {
    this->Light.End();
  }
}

void BrainPointer::Click()
{
  pqDataRepresentation* brain = ActiveBrain();
  const Pick pick = PickAt(brain, this->Place.x(), this->Place.y());
  if (this->Current == Mode::SelectArea)
  {
    SelectArea(brain, pick.Area);
  }
  else if (pick.Point)
  {
    // First, so that undo returns to the point from before the mode.
    this->SetMode(Mode::Off);
    Values values = LightAt(*pick.Point);
    values["RulerTarget"] = { 1 };
    Edit(brain, "Fix Surface Point", values);
  }
}

void BrainPointer::WatchRows(pqView* view)
{
  auto* sheet = qobject_cast<pqSpreadSheetView*>(view);
  if (auto* rows = sheet ? sheet->widget()->findChild<QTableView*>() : nullptr)
  {
    // Not `clicked`: a press that makes the sheet active also resets it, and is forgotten.
    connect(rows, &QTableView::pressed, sheet,
      [sheet](const QModelIndex& cell) { SelectAreaOfRow(sheet, cell.row()); });
  }
}

}
