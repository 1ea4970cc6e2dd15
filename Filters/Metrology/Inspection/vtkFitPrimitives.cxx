#include "vtkFitPrimitives.h"

#include "Common/PipelineGuard.h"
#include "InputSurfaces.h"
#include "Metrology/Core/Inspection/FitPrimitives.h"

#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkIntArray.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPointSet.h>
#include <vtkStringArray.h>
#include <vtkTable.h>

using namespace tomotract;
using namespace tomotract::inspection;

namespace
{

template <typename Array>
Array* AddArray(vtkFieldData* arrays, const char* name, int components = 1)
{
  vtkNew<Array> array;
  array->SetName(name);
  array->SetNumberOfComponents(components);
  arrays->AddArray(array);
  return array;
}

void ListPrimitives(std::span<const Primitive> primitives, vtkFieldData* columns)
{
  auto* ids = AddArray<vtkIntArray>(columns, "PrimitiveId");
  auto* kinds = AddArray<vtkStringArray>(columns, "Kind");
  auto* diameters = AddArray<vtkDoubleArray>(columns, "Diameter");
  auto* formErrors = AddArray<vtkDoubleArray>(columns, "FormError");
  auto* residuals = AddArray<vtkDoubleArray>(columns, "RMS");
  auto* areas = AddArray<vtkDoubleArray>(columns, "Area");
  auto* centers = AddArray<vtkDoubleArray>(columns, "Center", 3);
  auto* directions = AddArray<vtkDoubleArray>(columns, "Direction", 3);
  auto* lengths = AddArray<vtkDoubleArray>(columns, "Length");
  auto* senses = AddArray<vtkStringArray>(columns, "Sense");
  for (const Primitive& primitive : primitives)
  {
    const Shape& shape = primitive.shape;
    const bool isPlane = shape.kind == Kind::Plane;
    const bool isSphere = shape.kind == Kind::Sphere;
    ids->InsertNextValue(static_cast<int>(ids->GetNumberOfValues()));
    kinds->InsertNextValue(isPlane ? "Plane" : isSphere ? "Sphere" : "Cylinder");
    diameters->InsertNextValue(isPlane ? NotANumber : 2 * shape.radius);
    formErrors->InsertNextValue(primitive.formError);
    residuals->InsertNextValue(primitive.rms);
    areas->InsertNextValue(primitive.area);
    centers->InsertNextTypedTuple(shape.center.data());
    directions->InsertNextTypedTuple((shape.direction * (isSphere ? NotANumber : 1)).data());
    lengths->InsertNextValue(primitive.length);
    senses->InsertNextValue(isPlane ? "Flat" : shape.isHole ? "Hole" : "Boss");
  }
}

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
  this->SetNumberOfOutputPorts(3);
}

void vtkFitPrimitives::Inspect(
  vtkPointSet* mesh, vtkInformationVector**, vtkInformationVector* outputs)
{
  std::vector<vtkIdType> cellOf;
  const auto [found, tolerance] = FindPrimitives(
    ReadSurface(mesh, "The input", &cellOf), this->Tolerance, this->SmallestArea, MonitorOf(this));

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
}
