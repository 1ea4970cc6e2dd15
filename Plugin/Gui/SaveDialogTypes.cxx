#include "SaveDialogTypes.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqOutputPort.h>
#include <pqPipelineFilter.h>
#include <pqSettings.h>
#include <vtkDataObject.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMProxy.h>

#include <QApplication>
#include <QComboBox>
#include <QEvent>
#include <QRegularExpression>

#include <algorithm>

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

bool ComesFromScan(pqPipelineSource* source)
{
  auto* filter = qobject_cast<pqPipelineFilter*>(source);
  if (pqOutputPort* input = filter ? filter->getAnyInput() : nullptr)
  {
    return ComesFromScan(input->getSource());
  }
  return QStringList{ "AnyScanReader", "CTPhantom", "OctreeReader" }.contains(
    source->getProxy()->GetXMLName());
}

/// Empty for stock data.
QString NaturalExtension(pqOutputPort* port)
{
  vtkPVDataInformation* data = port->getDataInformation();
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
      ComesFromScan(port->getSource()));
  return isScan ? "nii" : "";
}

int IndexOf(const QComboBox* types, const QString& extension)
{
  return types->findText("*." + extension + ' ', Qt::MatchContains | Qt::MatchCaseSensitive);
}

/// ParaView offers any image the types of pictures and meshes, which fail on a scan or misplace it.
void KeepTypesOfScans(QComboBox* types)
{
  const QRegularExpression fit(R"(\*\.(nii|nii\.gz|nrrd|mgz|tif|ome\.zarr|vti|csv) )");
  for (int index = types->count() - 1; index >= 0; --index)
  {
    if (!types->itemText(index).contains(fit))
    {
      types->removeItem(index);
    }
  }
}

void Arrange(QComboBox* types, pqOutputPort* port)
{
  // SaveData finds a writer by the last extension as it is spelled, so our writers list these too.
  // The dialog would append them.
  const QRegularExpression forScripts(R"((?<=\()\*\.(gz|FBL|MGZ|NII|NRRD|TCK|TIF|TRK|TRX) (?=\*))");
  for (int index = 0; index < types->count(); ++index)
  {
    types->setItemText(index, types->itemText(index).trimmed().remove(forScripts));
  }
  const QString natural = NaturalExtension(port);
  const int index = natural.isEmpty() ? -1 : IndexOf(types, natural);
  if (index < 0)
  {
    return;
  }
  const QString text = types->itemText(index);
  types->removeItem(index);
  types->insertItem(0, text);
  if (natural == "nii")
  {
    KeepTypesOfScans(types);
  }

  const QString key =
    QString("extensions/SaveDataExtension/%1").arg(port->getDataInformation()->GetDataSetType());
  const QString last = pqApplicationCore::instance()->settings()->value(key).toString();
  const int chosen =
    last == "gz" ? types->findText(".gz ", Qt::MatchContains) : IndexOf(types, last);
  types->setCurrentIndex(std::max(chosen, 0));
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
        Arrange(types, port);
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
