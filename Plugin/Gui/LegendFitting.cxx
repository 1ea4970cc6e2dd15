#include "LegendFitting.h"

#include <pqApplicationCore.h>
#include <pqScalarBarRepresentation.h>
#include <pqServerManagerModel.h>
#include <pqUndoStack.h>
#include <pqView.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>
#include <vtkSMTrace.h>

#include <QTimer>

#include <algorithm>

namespace tomotract::gui
{
namespace
{

/// As a share of the view's height.
constexpr double LongestLegend = 0.92;
/// The height of a line of text in Qt's pixels, for each point of its font.
constexpr double LineHeight = 1.15;
constexpr int SmallestFont = 6;

/// The marks are those of vtkSMParcelColorsProxy, ScanColors.cxx and vtkSMInspectionProxy.
bool ListsOurCategories(vtkSMProxy* map)
{
  return map && vtkSMPropertyHelper(map, "IndexedLookup").GetAsInt() != 0 &&
    (map->HasAnnotation("Tomotract.AutomaticParcels") ||
      map->HasAnnotation("Tomotract.Categories") || map->HasAnnotation("TomotractLeftAs"));
}

void Fit(pqScalarBarRepresentation* legend)
{
  vtkSMProxy* bar = legend->getProxy();
  vtkSMProxy* map = vtkSMPropertyHelper(bar, "LookupTable").GetAsProxy();
  const auto isAsNew = [bar](const char* name) { return bar->GetProperty(name)->IsValueDefault(); };
  if (!legend->getView() || !ListsOurCategories(map) || !isAsNew("ScalarBarLength") ||
    !isAsNew("LabelFontSize"))
  {
    return;
  }
  vtkSMPropertyHelper length(bar, "ScalarBarLength");
  vtkSMPropertyHelper font(bar, "LabelFontSize");
  const double lines = vtkSMPropertyHelper(map, "Annotations").GetNumberOfElements() / 2.0;
  const double sharePerPoint =
    lines * LineHeight / std::max(legend->getView()->getSize().height(), 1);
  const double wanted = sharePerPoint * font.GetAsInt();
  if (wanted <= length.GetAsDouble())
  {
    return;
  }
  const pqScopedUndoExclude noUndo;
  SM_SCOPED_TRACE(PropertiesModified).arg("proxy", bar);
  length.Set(std::min(wanted, LongestLegend));
  if (wanted > LongestLegend)
  {
    font.Set(std::max(static_cast<int>(LongestLegend / sharePerPoint), SmallestFont));
  }
  bar->UpdateVTKObjects();
  legend->renderViewEventually();
}

/// The numbers of a part's faces, or of its grains, mean nothing.
void HideIfOfNumbers(pqScalarBarRepresentation* legend)
{
  vtkSMProxy* bar = legend->getProxy();
  vtkSMProxy* map = vtkSMPropertyHelper(bar, "LookupTable").GetAsProxy();
  if (ListsOurCategories(map) &&
    (map->HasAnnotation("TomotractLeftAs") ||
      QString(vtkSMPropertyHelper(bar, "Title").GetAsString()) == "Label"))
  {
    const pqScopedUndoExclude noUndo;
    SM_SCOPED_TRACE(PropertiesModified).arg("proxy", bar);
    legend->setVisible(false);
    legend->renderViewEventually();
  }
}

}

void FitNewLegends(QObject* owner)
{
  QObject::connect(pqApplicationCore::instance()->getServerManagerModel(),
    &pqServerManagerModel::representationAdded, owner,
    [](pqRepresentation* added)
    {
      if (auto* legend = qobject_cast<pqScalarBarRepresentation*>(added))
      {
        // Later, when it is in its view.
        auto* once = new QTimer(legend);
        once->setSingleShot(true);
        QObject::connect(once, &QTimer::timeout, legend, [legend] { Fit(legend); });
        if (!pqApplicationCore::instance()->isLoadingState())
        {
          QObject::connect(once, &QTimer::timeout, legend, [legend] { HideIfOfNumbers(legend); });
        }
        once->start();
      }
    });
}

}
