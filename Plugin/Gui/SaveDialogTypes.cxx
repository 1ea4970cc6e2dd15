#include "SaveDialogTypes.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqOutputPort.h>
#include <pqSettings.h>
#include <vtkDataObject.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>

#include <QApplication>
#include <QComboBox>
#include <QEvent>

namespace tomotract::gui
{
namespace
{

bool HasFieldArray(vtkPVDataInformation* data, const char* name)
{
  return data->GetArrayInformation(name, vtkDataObject::FIELD) != nullptr;
}

/// True if a .tck would lose nothing.
bool AreBareFibers(vtkPVDataInformation* data)
{
  vtkPVDataSetAttributesInformation* cells = data->GetCellDataInformation();
  for (int index = 0; index < cells->GetNumberOfArrays(); ++index)
  {
    const QString name = cells->GetArrayInformation(index)->GetName();
    if (name != "FiberId" && name != "Length")
    {
      return false;
    }
  }
  return data->GetPointDataInformation()->GetNumberOfArrays() == 0;
}

/// Empty for stock data.
QString NaturalExtension(vtkPVDataInformation* data)
{
  if (data->IsCompositeDataSet())
  {
    return {};
  }
  if (data->GetDataSetType() == VTK_DATA_SET)
  {
    return AreBareFibers(data) ? "tck" : "trx";
  }
  if (data->GetDataSetType() == VTK_DATA_OBJECT)
  {
    return "ome.zarr";
  }
  const bool isScan = data->DataSetTypeIsA(VTK_IMAGE_DATA) &&
    (HasFieldArray(data, "Space") || HasFieldArray(data, "Unit") ||
      data->GetArrayInformation("Intensity", vtkDataObject::POINT));
  return isScan ? "nii" : "";
}

int IndexOf(const QComboBox* types, const QString& extension)
{
  return types->findText("*." + extension + ' ', Qt::MatchContains | Qt::MatchCaseSensitive);
}

void Arrange(QComboBox* types, vtkPVDataInformation* data)
{
  for (int index = 0; index < types->count(); ++index)
  {
    // SaveData finds a writer by the last extension alone, so that must be listed too.
    types->setItemText(index, types->itemText(index).trimmed().replace("(*.gz *", "(*"));
  }
  const QString natural = NaturalExtension(data);
  const int index = natural.isEmpty() ? -1 : IndexOf(types, natural);
  if (index < 0)
  {
    return;
  }
  const QString text = types->itemText(index);
  types->removeItem(index);
  types->insertItem(0, text);

  const QString key = QString("extensions/SaveDataExtension/%1").arg(data->GetDataSetType());
  const QString last = pqApplicationCore::instance()->settings()->value(key).toString();
  // Stock images share that setting with scans.
  const bool keepsLast = !last.isEmpty() && last != "pvd";
  const int chosen =
    last == "gz" ? types->findText(".gz ", Qt::MatchContains) : IndexOf(types, last);
  types->setCurrentIndex(keepsLast ? std::max(chosen, 0) : 0);
}

class SaveDialogWatcher : public QObject
{
public:
  using QObject::QObject;

  bool eventFilter(QObject* watched, QEvent* event) override
  {
    if (event->type() == QEvent::Polish && watched->objectName() == "FileSaveDialog")
    {
      auto* types = watched->findChild<QComboBox*>("EntityType");
      if (pqOutputPort* port = pqActiveObjects::instance().activePort(); types && port)
      {
        Arrange(types, port->getDataInformation());
      }
    }
    return false;
  }
};

}

void ArrangeSaveDialogs(QObject* parent)
{
  QApplication::instance()->installEventFilter(new SaveDialogWatcher(parent));
}

}
