#include "ColorMenuNames.h"

#include <pqActiveObjects.h>
#include <pqDataRepresentation.h>
#include <pqDisplayColorWidget.h>
#include <vtkCommand.h>
#include <vtkDataObject.h>
#include <vtkEventQtSlotConnect.h>
#include <vtkPVDataInformation.h>
#include <vtkSMEnumerationDomain.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>

#include <QAbstractItemModel>
#include <QComboBox>
#include <QMainWindow>

namespace tomotract::gui
{
namespace
{

constexpr const char* Solid = "Solid Color";

QString NameOfChoice(vtkSMProxy* display, const char* property)
{
  const QString choice =
    display->GetProperty(property)->FindDomain<vtkSMEnumerationDomain>()->GetEntryTextForValue(
      vtkSMPropertyHelper(display, property).GetAsInt());
  return choice == "Solid" ? Solid : choice + " Colors";
}

/// What a display shows while no array is chosen.
QString NameOfColors(pqDataRepresentation* display)
{
  vtkSMProxy* proxy = display->getProxy();
  const QString type = vtkSMPropertyHelper(proxy, "Representation", true).GetAsString();
  if (type == "Fiblets" || type == "Streamtubes")
  {
    return NameOfChoice(proxy, "FiberColoring");
  }
  if (type == "Hyperstreamlines")
  {
    return NameOfChoice(proxy, "TensorColoring");
  }
  if (type == "Plane Layer")
  {
    return "Own Colors";
  }
  const bool showsParcels = type == "Hybrid Brain" &&
    vtkSMPropertyHelper(proxy, "ParcelSaturation").GetAsDouble() > 0 &&
    display->getInputDataInformation()->GetArrayInformation("Parcel", vtkDataObject::POINT);
  return showsParcels ? "Parcel Tints" : Solid;
}

}

ColorMenuNames::ColorMenuNames(QMainWindow* window)
  : QObject(window)
{
  // Later, when ParaView has filled the menus.
  this->Timer.setSingleShot(true);
  connect(&this->Timer, &QTimer::timeout, this, &ColorMenuNames::Rename);
  connect(&pqActiveObjects::instance(),
    qOverload<pqDataRepresentation*>(&pqActiveObjects::representationChanged), this,
    [this] { this->Timer.start(); });
  this->Rename();
}

ColorMenuNames::~ColorMenuNames() = default;

void ColorMenuNames::Rename()
{
  this->Observers->Disconnect();
  pqDataRepresentation* display = pqActiveObjects::instance().activeRepresentation();
  if (!display || !display->getInput())
  {
    return;
  }
  this->Observers->Connect(
    display->getProxy(), vtkCommand::PropertyModifiedEvent, &this->Timer, SLOT(start()));
  // Each such menu, in the toolbar and in the panels, is that of the active display.
  for (const auto* widget : this->parent()->findChildren<pqDisplayColorWidget*>())
  {
    auto* menu = widget->findChild<QComboBox*>("Variables");
    if (!menu)
    {
      continue;
    }
    connect(menu->model(), &QAbstractItemModel::rowsInserted, &this->Timer,
      qOverload<>(&QTimer::start), Qt::UniqueConnection);
    if (menu->count() > 0 && !menu->itemData(0).isValid())
    {
      menu->setItemText(0, NameOfColors(display));
    }
  }
}

}
