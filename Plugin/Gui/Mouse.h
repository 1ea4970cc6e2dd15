#pragma once

#include <QMouseEvent>

namespace tomotract::gui
{

inline QPoint OnScreen(const QMouseEvent* mouse)
{
#if QT_VERSION_MAJOR >= 6
  return mouse->globalPosition().toPoint();
#else
  return mouse->globalPos();
#endif
}

inline QPointF InWidget(const QMouseEvent* mouse)
{
#if QT_VERSION_MAJOR >= 6
  return mouse->position();
#else
  return mouse->localPos();
#endif
}

/// How far a hand may slip during a click, in Qt's pixels, which are the same size on any screen.
constexpr int ClickSlack = 4;

}
