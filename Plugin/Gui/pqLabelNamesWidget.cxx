#include "pqLabelNamesWidget.h"

#include "LabelList.h"

#include <pqCoreUtilities.h>
#include <vtkCommand.h>
#include <vtkPVXMLElement.h>
#include <vtkSMProperty.h>

#include <QVBoxLayout>

pqLabelNamesWidget::pqLabelNamesWidget(vtkSMProxy* filter, vtkSMProperty* names, QWidget* parent)
  : pqPropertyWidget(filter, parent)
  , List(new tomotract::gui::LabelList(this))
  , InputName(names->GetHints()->FindNestedElementByName("LabelsOf")->GetAttribute("property"))
{
  this->setShowLabel(false);
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins(0, 0, 0, 0);
  column->addWidget(this->List);
  this->Fill();
  pqCoreUtilities::connect(filter->GetProperty(this->InputName.constData()),
    vtkCommand::ModifiedEvent, this, SLOT(Fill()));
  connect(
    this->List, &tomotract::gui::LabelList::ticksChanged, this, &pqLabelNamesWidget::namesChanged);
  this->addPropertyLink(this, "names", SIGNAL(namesChanged()), names);
}

void pqLabelNamesWidget::Fill()
{
  this->List->Fill(tomotract::SourcePort::InputOf(this->proxy(), this->InputName.constData()));
}

QList<QVariant> pqLabelNamesWidget::Names() const
{
  const QStringList ticked = this->List->Ticked();
  return { ticked.begin(), ticked.end() };
}

void pqLabelNamesWidget::SetNames(const QList<QVariant>& names)
{
  this->List->Tick(QVariant(names).toStringList());
}
