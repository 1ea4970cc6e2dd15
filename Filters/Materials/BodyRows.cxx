#include "BodyRows.h"

#include "Common/Columns.h"
#include "Common/MeaningFields.h"
#include "Metrology/MeshOutput.h"

#include <vtkCellData.h>
#include <vtkPolyData.h>

#include <numbers>

namespace tomotract::materials
{
namespace
{

constexpr const char* DiameterName = "EquivalentDiameter";

double DiameterOf(const BodyShape& shape)
{
  return std::cbrt(6 * shape.volume / std::numbers::pi);
}

}

void ListBodies(std::span<const BodyShape> shapes, vtkTable* table)
{
  vtkFieldData* columns = table->GetRowData();
  AddColumn<std::int64_t>(columns, LabelName, shapes, &BodyShape::label);
  AddColumn<double>(columns, "Volume", shapes, &BodyShape::volume);
  AddColumn<double>(columns, DiameterName, shapes, DiameterOf);
  AddColumn<double>(columns, "SurfaceArea", shapes, &BodyShape::area);
  AddColumn<double>(columns, "Sphericity", shapes,
    [](const BodyShape& shape)
    { return std::min(std::numbers::pi * std::pow(DiameterOf(shape), 2) / shape.area, 1.0); });
  AddColumn<Vector>(columns, "Center", shapes, &BodyShape::center);
  AddColumn<Vector>(columns, "AxisLengths", shapes, &BodyShape::axisLengths);
  AddColumn<Vector>(columns, "MainAxis", shapes, &BodyShape::mainAxis);
  AddColumn<std::int64_t>(columns, "TouchesBorder", shapes, &BodyShape::touchesBorder);
}

void ListLabels(std::span<const BodyShape> shapes, bool hasGrays, vtkTable* table)
{
  ListBodies(shapes, table);
  AddColumn<std::int64_t>(table->GetRowData(), "Neighbors", shapes, &BodyShape::neighbors);
  if (hasGrays)
  {
    AddColumn<double>(table->GetRowData(), "MeanGray", shapes, &BodyShape::meanGray);
  }
}

void WriteBodies(LabeledMesh surfaces, std::span<const BodyShape> shapes, const VoxelGrid& grid,
  vtkPolyData* output)
{
  metrology::WriteMesh(std::move(surfaces.mesh), grid, output);
  vtkCellData* arrays = output->GetCellData();
  AddColumn<std::int64_t>(
    arrays, LabelName, surfaces.bodies, [&](std::uint32_t body) { return shapes[body].label; });
  AddColumn<double>(arrays, DiameterName, surfaces.bodies,
    [&](std::uint32_t body) { return DiameterOf(shapes[body]); });
  arrays->SetActiveScalars(DiameterName);
}

}
