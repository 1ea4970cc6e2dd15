#include "vtkFitShape.h"

#include "Common/PipelineGuard.h"
#include "Comparison.h"
#include "InputSurfaces.h"
#include "PartLabels.h"
#include "PrimitiveRows.h"

#include <vtkDoubleArray.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPointSet.h>
#include <vtkPolyData.h>
#include <vtkTable.h>

using namespace tomotract;
using namespace tomotract::inspection;

vtkStandardNewMacro(vtkFitShape);

vtkFitShape::vtkFitShape()
{
  this->SetNumberOfOutputPorts(3);
  this->LabelPort = 2;
}

void vtkFitShape::Inspect(vtkPointSet* mesh, vtkInformationVector**, vtkInformationVector* outputs)
{
  const Surface surface = ReadSurface(mesh, "The input");
  MonitorOf(this).Progress(0.1);
  const std::optional<Kind> kind = this->Shape > static_cast<int>(Kind::Torus)
    ? std::nullopt
    : std::optional(static_cast<Kind>(this->Shape));
  const std::optional<Primitive> fit = this->AtPoint
    ? FitFaceAt(std::to_array(this->Point), kind, surface, MonitorOf(this))
    : FitPrimitive(kind, surface);
  if (!fit)
  {
    throw Error("No face of a simple shape lies at that point. Choose one farther from an edge, or "
                "select the face and apply Extract Selection.");
  }
  ListPrimitives({ &*fit, 1 }, vtkTable::GetData(outputs, 1)->GetRowData());
  std::vector<bool> isFitted(surface.points.size(), !this->AtPoint);
  for (const inspection::Index triangle : fit->triangles)
  {
    std::ranges::for_each(
      surface.triangles[triangle], [&](inspection::Index point) { isFitted[point] = true; });
  }
  auto* residuals = AddArray<vtkDoubleArray>(mesh->GetPointData(), "Residual");
  for (std::size_t point = 0; point < surface.points.size(); ++point)
  {
    residuals->InsertNextValue(isFitted[point]
        ? fit->shape.Gap(surface.points[point]) * (fit->shape.isHole ? -1 : 1)
        : NotANumber);
  }
  mesh->GetPointData()->SetActiveScalars("Residual");
  AddArray<vtkDoubleArray>(mesh->GetFieldData(), ColorReachName)
    ->InsertNextValue(fit->formError * 0.6 + 1e-6 * surface.Extent().Diagonal());

  std::vector<PartLabel> labels = LabelsOf({ &*fit, 1 }, surface);
  labels[0].text = labels[0].text.substr(2) + ", form " +
    RoundedText(
      fit->minimumZone, std::max(fit->minimumZone / 20, 1e-6 * surface.Extent().Diagonal()));
  labels[0].anchors.resize(std::max<std::size_t>(labels[0].anchors.size(), 1), fit->shape.center);
  WriteLabels(labels, surface, 0, vtkPolyData::GetData(outputs, this->LabelPort));
}
