#include "vtkSurfaceDeviation.h"

#include "Common/Core/MonitorPart.h"
#include "Common/PipelineGuard.h"
#include "Comparison.h"
#include "Metrology/Core/Inspection/BestFit.h"
#include "Metrology/Core/Inspection/Statistics.h"
#include "PrimitiveRows.h"

#include <vtkDoubleArray.h>
#include <vtkObjectFactory.h>
#include <vtkPointSet.h>
#include <vtkTable.h>

using namespace tomotract;
using namespace tomotract::inspection;

vtkStandardNewMacro(vtkSurfaceDeviation);

vtkSurfaceDeviation::vtkSurfaceDeviation()
{
  this->SetNumberOfInputPorts(2);
  this->SetNumberOfOutputPorts(2);
}

void vtkSurfaceDeviation::Inspect(
  vtkPointSet* mesh, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  const Monitor monitor = MonitorOf(this);
  Comparison comparison(mesh, vtkDataObject::GetData(inputs[1]), "Reference");
  if (this->WeightByArea && !(comparison.part.Area() > 0))
  {
    throw Error("The input has no faces to weight by. Turn Weight By Area off.");
  }
  monitor.Progress(0.1);
  const double aligned = this->Align ? 0.6 : 0.2;
  comparison.Place(this->Align ? std::optional(BestFit(comparison.part, comparison.GetReference(),
                                   PartOf(monitor, 0.2, aligned)))
                               : std::nullopt);
  const std::vector<double> deviations = comparison.AddDeviations(PartOf(monitor, aligned, 0.95));
  const std::vector<double> weights =
    this->WeightByArea ? PointAreas(comparison.part) : std::vector<double>();
  const double tolerance = this->Tolerance > 0 ? this->Tolerance : comparison.Diagonal() / 1000;
  for (const auto& [name, value] : StatisticsOf(deviations, weights, tolerance))
  {
    AddArray<vtkDoubleArray>(vtkTable::GetData(outputs, 1)->GetRowData(), name.c_str())
      ->InsertNextValue(value);
  }
}
