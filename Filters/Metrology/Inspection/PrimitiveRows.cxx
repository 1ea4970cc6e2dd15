#include "PrimitiveRows.h"

#include <vtkDoubleArray.h>
#include <vtkIntArray.h>
#include <vtkMath.h>
#include <vtkStringArray.h>

namespace tomotract::inspection
{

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
  auto* zones = AddArray<vtkDoubleArray>(columns, "MinimumZone");
  auto* angles = AddArray<vtkDoubleArray>(columns, "ConeAngle");
  auto* tubes = AddArray<vtkDoubleArray>(columns, "TubeDiameter");
  for (const Primitive& primitive : primitives)
  {
    const Shape& shape = primitive.shape;
    const bool isPlane = shape.kind == Kind::Plane && !primitive.isFreeForm;
    const bool isSphere = shape.kind == Kind::Sphere;
    ids->InsertNextValue(static_cast<int>(ids->GetNumberOfValues()));
    kinds->InsertNextValue(primitive.isFreeForm ? "Free Form" : NameOf(shape.kind));
    diameters->InsertNextValue(shape.kind == Kind::Plane ? NotANumber : 2 * shape.radius);
    formErrors->InsertNextValue(primitive.formError);
    residuals->InsertNextValue(primitive.rms);
    areas->InsertNextValue(primitive.area);
    centers->InsertNextTypedTuple(shape.center.data());
    directions->InsertNextTypedTuple(
      (shape.direction * (isSphere || primitive.isFreeForm ? NotANumber : 1)).data());
    lengths->InsertNextValue(primitive.length);
    senses->InsertNextValue(isPlane                   ? "Flat"
        : primitive.area == 0 || primitive.isFreeForm ? ""
        : shape.isHole                                ? "Hole"
                                                      : "Boss");
    zones->InsertNextValue(primitive.minimumZone);
    angles->InsertNextValue(
      shape.kind == Kind::Cone ? vtkMath::DegreesFromRadians(2 * shape.slant) : NotANumber);
    tubes->InsertNextValue(shape.kind == Kind::Torus ? 2 * shape.tube : NotANumber);
  }
}

}
