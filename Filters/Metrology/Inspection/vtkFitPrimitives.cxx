#include "vtkFitPrimitives.h"

#include "Common/PipelineGuard.h"
#include "InputSurfaces.h"
#include "PartLabels.h"
#include "PrimitiveRows.h"

#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkIntArray.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPointSet.h>
#include <vtkPolyData.h>
#include <vtkTable.h>

using namespace tomotract;
using namespace tomotract::inspection;

namespace
{

void ListPairs(std::span<const Primitive> primitives, double parallelDegrees, vtkFieldData* columns)
{
  auto* firsts = AddArray<vtkIntArray>(columns, "FirstId");
  auto* seconds = AddArray<vtkIntArray>(columns, "SecondId");
  auto* angles = AddArray<vtkDoubleArray>(columns, "Angle");
  auto* distances = AddArray<vtkDoubleArray>(columns, "Distance");
  for (int first = 0; first < std::ssize(primitives); ++first)
  {
    for (int second = first + 1; second < std::ssize(primitives); ++second)
    {
      const Relation relation = RelationOf(primitives[first], primitives[second], parallelDegrees);
      firsts->InsertNextValue(first);
      seconds->InsertNextValue(second);
      angles->InsertNextValue(relation.degrees);
      distances->InsertNextValue(relation.distance);
    }
  }
}

}

vtkStandardNewMacro(vtkFitPrimitives);

vtkFitPrimitives::vtkFitPrimitives()
{
  this->SetNumberOfOutputPorts(4);
  this->LabelPort = 3;
}

void vtkFitPrimitives::Inspect(
  vtkPointSet* mesh, vtkInformationVector**, vtkInformationVector* outputs)
{
  std::vector<vtkIdType> cellOf;
  const Surface surface = ReadSurface(mesh, "The input", &cellOf);
  const auto [found, tolerance] =
    FindPrimitives(surface, this->Tolerance, this->SmallestArea, MonitorOf(this));

  auto* ids = AddArray<vtkIntArray>(mesh->GetCellData(), "PrimitiveId");
  ids->SetNumberOfValues(mesh->GetNumberOfCells());
  ids->FillValue(-1);
  // Backward, so that a strip over several primitives goes to the largest.
  for (auto id = static_cast<int>(found.size()) - 1; id >= 0; --id)
  {
    for (const inspection::Index triangle : found[id].triangles)
    {
      ids->SetValue(cellOf[triangle], id);
    }
  }
  // ParaView would rather color by the points' scalars.
  mesh->GetPointData()->SetActiveAttribute(-1, vtkDataSetAttributes::SCALARS);
  mesh->GetCellData()->SetActiveScalars("PrimitiveId");
  AddArray<vtkDoubleArray>(mesh->GetFieldData(), "FitTolerance")->InsertNextValue(tolerance);

  ListPrimitives(found, vtkTable::GetData(outputs, 1)->GetRowData());
  ListPairs(std::span(found).first(std::min<std::size_t>(found.size(), this->PairedPrimitives)),
    this->ParallelAngle, vtkTable::GetData(outputs, 2)->GetRowData());
  WriteLabels(LabelsOf(found, surface), surface, 0, vtkPolyData::GetData(outputs, this->LabelPort));
}
