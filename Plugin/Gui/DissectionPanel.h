#pragma once

#include "Bundle.h"

#include <QDockWidget>
#include <QPointer>
#include <QTimer>

#include <functional>

class QLabel;
class QMainWindow;
class QPushButton;
class QTableWidget;

namespace tomotract::gui
{

/// Lists the regions of the active bundle, with their rules and what each leaves. While it is open,
/// dragging a region applies at once.
class DissectionPanel : public QDockWidget
{
public:
  explicit DissectionPanel(QMainWindow* window);

private:
  /// Has those of a region drawn before the fibers, and followed.
  void WatchWidgets();
  /// All of a drag is one step to undo.
  void StartDrag();
  void EndDrag();
  /// That of the active source, or else the last that was listed, or else of the first fibers that
  /// the active view shows.
  Bundle Current();
  void Refresh();
  void AskForLabels();
  QPushButton* AddButton(const char* text, const char* tip, const std::function<void()>& action);

  QLabel* Title;
  QTableWidget* Rows;
  QLabel* Count;
  QList<QPushButton*> Buttons;
  QPointer<pqOutputPort> Last;
  QTimer RefreshTimer;
  QTimer ApplyTimer;
  QTimer WidgetTimer;
  bool IsDragging = false;
};

}
