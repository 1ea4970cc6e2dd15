#pragma once

#include "Common/DataFacts.h"

#include <QStringList>
#include <QWidget>

class QLineEdit;
class QListWidget;

namespace tomotract::gui
{

/// The names of an image's labels, to be searched and ticked.
class LabelList : public QWidget
{
  Q_OBJECT

public:
  explicit LabelList(QWidget* parent);

  /// What is ticked stays so, even if the image does not have it.
  void Fill(const SourcePort& image);
  QStringList Ticked() const;
  void Tick(const QStringList& names);

Q_SIGNALS:
  void ticksChanged();

private:
  void Filter();

  QLineEdit* Search;
  QListWidget* Names;
};

}
