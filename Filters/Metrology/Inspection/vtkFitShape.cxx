#include "vtkFitShape.h"

#include "Common/PipelineGuard.h"
#include "InputSurfaces.h"
#include "PrimitiveRows.h"

#include <vtkDoubleArray.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPointSet.h>
#include <vtkTable.h>

using namespace tomotract;
using namespace tomotract::inspection;

vtkStandardNewMacro(vtkFitShape);

vtkFitShape::vtkFitShape()
{
  this->SetNumberOfOutputPorts(2);
}

void vtkFitShape::Inspect(vtkPointSet* mesh, vtkInformationVector**, vtkInformationVector* outputs)
{
  const Surface surface = ReadSurface(mesh, "The input");
  MonitorOf(this).Progress(0.1);
  const Primitive fit = FitPrimitive(static_cast<Kind>(this->Shape), surface);
  ListPrimitives({ &fit, 1 }, vtkTable::GetData(outputs, 1)->GetRowData());

  auto* residuals = AddArray<vtkDoubleArray>(mesh->GetPointData(), "Residual");
  for (const Vector& point : surface.points)
  {
    residuals->InsertNextValue(fit.shape.Gap(point) * (fit.shape.isHole ? -1 : 1));
  }
  mesh->GetPointData()->SetActiveScalars("Residual");
}
