#pragma once

#include "BrainDisplay.h"

#include <QObject>
#include <QPoint>
#include <QPointer>
#include <QTimer>
#include <QWidget>

#include <functional>
#include <optional>

class pqView;

namespace tomotract::gui
{

/// What the mouse does to a brain, in the active view and in the rows of its tables. It only
/// watches events, so the camera and ParaView's widgets get them all.
class BrainPointer : public QObject
{
public:
  enum class Mode
  {
    Off,
    SelectArea,
    MovePoint
  };

  /// `onModeChange` is called when the mode changes, as it does by itself when a click fixes the
  /// point.
  explicit BrainPointer(std::function<void()> onModeChange);

  Mode GetMode() const { return this->Current; }
  void SetMode(Mode mode);

  /// Call when the active view, or what it shows, may have changed.
  void FollowActiveView();

protected:
  bool eventFilter(QObject* watched, QEvent* event) override;

private:
  void Hover();
  void Click();
  void WatchRows(pqView* view);

  std::function<void()> OnModeChange;
  Mode Current = Mode::Off;
  /// Where the pointer is, as PickAt wants it.
  QPointF Place;
  /// Where the left button went down, for as long as that may become a click.
  std::optional<QPoint> Pressed;
  QPointer<QWidget> WithCursor;
  QTimer HoverTimer;
  Preview Light;
};

}
