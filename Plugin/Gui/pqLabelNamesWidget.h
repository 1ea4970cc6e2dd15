#pragma once

#include <pqPropertyWidget.h>

#include <QVariant>

namespace tomotract::gui
{
class LabelList;
}

/// For a list of the names of labels. The hint LabelsOf names the input that has them.
class pqLabelNamesWidget : public pqPropertyWidget
{
  Q_OBJECT
  Q_PROPERTY(QList<QVariant> names READ Names WRITE SetNames)

public:
  pqLabelNamesWidget(vtkSMProxy* filter, vtkSMProperty* names, QWidget* parent = nullptr);

  QList<QVariant> Names() const;
  void SetNames(const QList<QVariant>& names);

Q_SIGNALS:
  void namesChanged();

public Q_SLOTS:
  void Fill();

private:
  tomotract::gui::LabelList* List;
  QByteArray InputName;
};
