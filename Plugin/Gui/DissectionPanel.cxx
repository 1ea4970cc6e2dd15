#include "DissectionPanel.h"

#include "LabelList.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqCoreUtilities.h>
#include <pqDataRepresentation.h>
#include <pqOutputPort.h>
#include <pqPipelineSource.h>
#include <pqRenderView.h>
#include <pqSaveDataReaction.h>
#include <pqSaveScreenshotReaction.h>
#include <pqServerManagerModel.h>
#include <pqUndoStack.h>
#include <vtkCommand.h>
#include <vtkSMProperty.h>

#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QHeaderView>
#include <QLabel>
#include <QLocale>
#include <QMainWindow>
#include <QPushButton>
#include <QTableWidget>
#include <QVBoxLayout>

#include <utility>

namespace tomotract::gui
{
namespace
{

enum Columns
{
  RegionColumn,
  RuleColumn,
  FibersColumn,
};

enum ButtonPlaces
{
  SphereButton,
  BoxButton,
  LabelsButton,
  RemoveButton,
};

pqServerManagerModel* Model()
{
  return pqApplicationCore::instance()->getServerManagerModel();
}

SourcePort PortOf(pqOutputPort* port)
{
  return { port->getSourceProxy(), static_cast<unsigned>(port->getPortNumber()) };
}

QString FibersIn(pqOutputPort* port)
{
  return QLocale(QLocale::English)
    .toString(static_cast<qlonglong>(port->getDataInformation()->GetNumberOfCells()));
}

QString Described(pqPipelineSource* region)
{
  vtkSMProxy* filter = region->getProxy();
  vtkSMProxy* shape = vtkSMPropertyHelper(filter, "Region").GetAsProxy();
  if (!filter->GetProperty("LabelNames"))
  {
    return shape ? shape->GetXMLLabel() : "";
  }
  QStringList labels;
  const vtkSMPropertyHelper names(filter, "LabelNames");
  for (unsigned index = 0; index < names.GetNumberOfElements(); ++index)
  {
    labels.append(names.GetAsString(index));
  }
  for (const double label : vtkSMPropertyHelper(filter, "Labels").GetDoubleArray())
  {
    labels.append(QString::number(label));
  }
  auto* data = Model()->findItem<pqPipelineSource*>(shape);
  return !labels.empty() ? labels.join(", ") : data ? data->getSMName() : "";
}

/// Labels come first. Any other may be a mask.
QList<pqOutputPort*> OpenImages()
{
  QList<pqOutputPort*> images;
  for (pqPipelineSource* source : Model()->findItems<pqPipelineSource*>())
  {
    pqOutputPort* port = source->getNumberOfOutputPorts() > 0 ? source->getOutputPort(0) : nullptr;
    if (port && source->modifiedState() != pqProxy::UNINITIALIZED &&
      port->getDataInformation()->DataSetTypeIsA(VTK_IMAGE_DATA))
    {
      images.prepend(port);
    }
  }
  std::stable_partition(images.begin(), images.end(),
    [](pqOutputPort* image) { return PortOf(image).TextField("ValueKind") == "label"; });
  return images;
}

}

DissectionPanel::DissectionPanel(QMainWindow* window)
  : QDockWidget("Dissection", window)
  , Title(new QLabel)
  , Rows(new QTableWidget(0, 3))
  , Count(new QLabel)
{
  this->setObjectName("dissectionDock");
  this->Title->setTextFormat(Qt::PlainText);
  this->Title->setWordWrap(true);
  this->Count->setObjectName("FiberCount");
  this->Rows->setObjectName("Regions");
  this->Rows->setHorizontalHeaderLabels({ "Region", "Rule", "Fibers" });
  this->Rows->horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
  this->Rows->horizontalHeader()->setSectionResizeMode(RegionColumn, QHeaderView::Stretch);
  this->Rows->setWordWrap(false);
  this->Rows->setEditTriggers(QAbstractItemView::NoEditTriggers);
  this->Rows->setSelectionBehavior(QAbstractItemView::SelectRows);
  this->Rows->setSelectionMode(QAbstractItemView::SingleSelection);
  connect(this->Rows, &QTableWidget::cellClicked, this,
    [this](int row)
    { pqActiveObjects::instance().setActiveSource(this->Current().regions.value(row)); });

  auto* adding = new QHBoxLayout;
  adding->addWidget(this->AddButton("Add Sphere", "Add a sphere at the crosshair.",
    [this] { this->Current().AddShape("Sphere"); }));
  adding->addWidget(this->AddButton(
    "Add Box", "Add a box at the crosshair.", [this] { this->Current().AddShape("Box"); }));
  adding->addWidget(this->AddButton(
    "Add Labels", "Add a mask, or structures of an atlas.", [this] { this->AskForLabels(); }));
  auto* ending = new QHBoxLayout;
  ending->addWidget(this->AddButton("Remove", "Remove the chosen region.",
    [this]
    {
      const Bundle bundle = this->Current();
      if (pqPipelineSource* region = bundle.regions.value(this->Rows->currentRow()))
      {
        bundle.Remove(region);
      }
    }));
  ending->addWidget(this->AddButton("Save Bundle", "Save the fibers that are left.",
    [this]
    {
      pqActiveObjects::instance().setActivePort(this->Current().End());
      pqSaveDataReaction::saveActiveData();
    }));
  ending->addWidget(this->AddButton("Save Figure", "Save a screenshot of the view, or of them all.",
    [] { pqSaveScreenshotReaction::saveScreenshot(); }));
  this->setWidget(new QWidget(this));
  auto* column = new QVBoxLayout(this->widget());
  column->addWidget(this->Title);
  column->addLayout(adding);
  column->addWidget(this->Rows);
  column->addWidget(this->Count);
  column->addLayout(ending);
  window->addDockWidget(Qt::RightDockWidgetArea, this);
  this->hide();

  for (QTimer* timer : { &this->RefreshTimer, &this->ApplyTimer, &this->WidgetTimer })
  {
    timer->setSingleShot(true);
  }
  connect(&this->RefreshTimer, &QTimer::timeout, this, &DissectionPanel::Refresh);
  connect(&this->WidgetTimer, &QTimer::timeout, this, &DissectionPanel::WatchWidgets);
  connect(&this->ApplyTimer, &QTimer::timeout, this,
    [this]
    {
      if (this->isVisible())
      {
        ApplyChanges();
      }
    });
  const auto refreshSoon = [this] { this->RefreshTimer.start(); };
  connect(&pqActiveObjects::instance(), &pqActiveObjects::portChanged, this, refreshSoon);
  connect(Model(), &pqServerManagerModel::dataUpdated, this, refreshSoon);
  connect(Model(), &pqServerManagerModel::sourceRemoved, this, refreshSoon);
  connect(Model(), &pqServerManagerModel::nameChanged, this, refreshSoon);
  connect(this, &QDockWidget::visibilityChanged, this, refreshSoon);
  const auto watch = [this](pqView* view)
  {
    if (qobject_cast<pqRenderView*>(view))
    {
      pqCoreUtilities::connect(view->getProxy()->GetProperty("HiddenRepresentations"),
        vtkCommand::ModifiedEvent, &this->WidgetTimer, SLOT(start()));
    }
  };
  std::ranges::for_each(Model()->findItems<pqView*>(), watch);
  connect(Model(), &pqServerManagerModel::viewAdded, this, watch);
}

QPushButton* DissectionPanel::AddButton(
  const char* text, const char* tip, const std::function<void()>& action)
{
  auto* button = new QPushButton(text);
  button->setObjectName(QString(text).remove(' '));
  button->setToolTip(tip);
  connect(button, &QPushButton::clicked, this,
    [this, action]
    {
      if (this->Current().fibers)
      {
        action();
      }
    });
  this->Buttons.append(button);
  return button;
}

void DissectionPanel::WatchWidgets()
{
  constexpr const char* Mark = "Tomotract.Lifted";
  pqView* view = pqActiveObjects::instance().activeView();
  pqPipelineSource* source = pqActiveObjects::instance().activeSource();
  if (!qobject_cast<pqRenderView*>(view) || !source ||
    QString(source->getProxy()->GetXMLName()) != "SelectFibers")
  {
    return;
  }
  const pqScopedUndoExclude notTheUsersChange;
  const vtkSMPropertyHelper widgets(view->getProxy(), "HiddenRepresentations");
  for (unsigned index = 0; index < widgets.GetNumberOfElements(); ++index)
  {
    vtkSMProxy* widget = widgets.GetAsProxy(index);
    if (!widget || !widget->IsA("vtkSMNewWidgetRepresentationProxy") || widget->HasAnnotation(Mark))
    {
      continue;
    }
    widget->SetAnnotation(Mark, "1");
    pqCoreUtilities::connect(
      widget, vtkCommand::InteractionEvent, &this->ApplyTimer, SLOT(start()));
    // After ParaView's panel has taken the widget's values.
    constexpr float Late = -1;
    widget->AddObserver(vtkCommand::StartInteractionEvent, this, &DissectionPanel::StartDrag);
    widget->AddObserver(vtkCommand::EndInteractionEvent, this, &DissectionPanel::EndDrag, Late);
    const auto lift = vtk::TakeSmartPointer(widget->GetSessionProxyManager()->NewProxy(
      "internal_representations", "TomotractWidgetLift"));
    vtkSMPropertyHelper(lift, "Widget").Set(widget);
    lift->UpdateVTKObjects();
    view->render();
  }
}

void DissectionPanel::StartDrag()
{
  if (this->isVisible() && !std::exchange(this->IsDragging, true))
  {
    BEGIN_UNDO_SET("Move Region");
  }
}

void DissectionPanel::EndDrag()
{
  QTimer::singleShot(0, this,
    [this]
    {
      if (std::exchange(this->IsDragging, false))
      {
        this->ApplyTimer.stop();
        ApplyChanges();
        END_UNDO_SET();
      }
    });
}

Bundle DissectionPanel::Current()
{
  QList<pqOutputPort*> candidates{ pqActiveObjects::instance().activePort(), this->Last };
  pqView* view = pqActiveObjects::instance().activeView();
  for (pqRepresentation* shown : view ? view->getRepresentations() : QList<pqRepresentation*>())
  {
    if (auto* display = qobject_cast<pqDataRepresentation*>(shown); display && display->isVisible())
    {
      candidates.append(display->getOutputPortFromInput());
    }
  }
  for (pqOutputPort* port : candidates)
  {
    if (Bundle bundle = Bundle::Around(port); bundle.fibers)
    {
      this->Last = bundle.End();
      return bundle;
    }
  }
  return {};
}

void DissectionPanel::Refresh()
{
  if (!this->isVisible())
  {
    return;
  }
  const Bundle bundle = this->Current();
  this->Title->setText(bundle.fibers ? "Of " + bundle.fibers->getSource()->getSMName()
                                     : QString("Open a tractogram, and choose it."));
  this->Rows->setRowCount(bundle.regions.size());
  this->Rows->setCurrentCell(-1, -1);
  for (int row = 0; row < bundle.regions.size(); ++row)
  {
    pqPipelineSource* region = bundle.regions[row];
    this->Rows->setItem(row, RegionColumn, new QTableWidgetItem(Described(region)));
    this->Rows->setItem(
      row, FibersColumn, new QTableWidgetItem(FibersIn(region->getOutputPort(0))));
    this->Rows->item(row, FibersColumn)->setTextAlignment(Qt::AlignRight | Qt::AlignVCenter);
    auto* rule = qobject_cast<QComboBox*>(this->Rows->cellWidget(row, RuleColumn));
    if (!rule)
    {
      rule = new QComboBox;
      rule->addItems({ "Through", "Not Through", "Ends In", "Inside" });
      connect(rule, qOverload<int>(&QComboBox::activated), this,
        [this, row](int chosen)
        {
          if (pqPipelineSource* changed = this->Current().regions.value(row))
          {
            Bundle::SetRule(changed, chosen);
          }
        });
      this->Rows->setCellWidget(row, RuleColumn, rule);
    }
    if (!rule->view()->isVisible())
    {
      rule->setCurrentIndex(vtkSMPropertyHelper(region->getProxy(), "Rule").GetAsInt());
    }
    if (region == pqActiveObjects::instance().activeSource())
    {
      this->Rows->setCurrentCell(row, RegionColumn);
    }
  }
  this->Count->setText(
    bundle.fibers ? FibersIn(bundle.End()) + " of " + FibersIn(bundle.fibers) + " fibers" : "");
  for (QPushButton* button : this->Buttons)
  {
    button->setEnabled(bundle.fibers != nullptr);
  }
  this->Buttons[LabelsButton]->setEnabled(bundle.fibers && !OpenImages().empty());
  this->Buttons[RemoveButton]->setEnabled(this->Rows->currentRow() >= 0);
}

void DissectionPanel::AskForLabels()
{
  const QList<pqOutputPort*> images = OpenImages();
  if (images.empty())
  {
    return;
  }
  QDialog dialog(this);
  dialog.setWindowTitle("Add Labels");
  auto* choice = new QComboBox;
  auto* list = new LabelList(&dialog);
  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
  auto* column = new QVBoxLayout(&dialog);
  column->addWidget(choice);
  column->addWidget(list);
  column->addWidget(new QLabel("With none ticked, the region is all that is not 0."));
  column->addWidget(buttons);
  connect(choice, qOverload<int>(&QComboBox::currentIndexChanged), &dialog,
    [&](int index)
    {
      list->Tick({});
      list->Fill(PortOf(images[index]));
    });
  connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
  connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
  for (pqOutputPort* image : images)
  {
    choice->addItem(image->getSource()->getSMName());
  }
  if (dialog.exec() == QDialog::Accepted)
  {
    this->Current().AddLabels(images[choice->currentIndex()], list->Ticked());
  }
}

}
