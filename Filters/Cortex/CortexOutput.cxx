#include "CortexOutput.h"

#include "Common/ArrayConversion.h"
#include "Common/SpaceFields.h"
#include "Common/TriangleCells.h"
#include "CortexData.h"
#include "ShownOverlay.h"

#include <vtkCellArray.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkStringArray.h>

#include <algorithm>

namespace tomotract::cortex
{
namespace
{

template <typename Value>
vtkSmartPointer<vtkDataArray> CopyOf(const ArrayLayout& layout, const std::vector<Value>& values)
{
  auto array = NewArray(layout, values.size() * sizeof(Value) / layout.TupleSize());
  std::ranges::copy(std::as_bytes(std::span(values)), BytesOf(array).begin());
  return array;
}

void AddParcels(const Parcellation& parcellation, vtkPolyData* output)
{
  vtkNew<vtkStringArray> names;
  names->SetName(ParcelNamesName);
  std::vector<std::array<std::uint8_t, 3>> colors;
  for (const auto& [name, color] : parcellation.parcels)
  {
    names->InsertNextValue(name);
    colors.push_back(color);
  }
  output->GetFieldData()->AddArray(names);
  output->GetFieldData()->AddArray(CopyOf({ ParcelColorsName, ScalarType::UInt8, 3 }, colors));
  output->GetPointData()->SetScalars(
    CopyOf({ ParcelName, ScalarType::Int32 }, parcellation.ofPoints));
}

}

void SetShape(const Mesh& mesh, vtkPolyData* output)
{
  vtkNew<vtkPoints> points;
  points->SetData(ArrayOf("Points", mesh.points));
  output->SetPoints(points);
  output->GetPointData()->SetNormals(ArrayOf("Normals", VertexNormals(mesh)));
}

void AddOffsets(const char* name, const std::vector<Point>& points, std::vector<Point> places,
  vtkPolyData* output)
{
  for (std::size_t point = 0; point < places.size(); ++point)
  {
    places[point] = places[point] - points[point];
  }
  output->GetPointData()->AddArray(ArrayOf(name, places));
}

void Deliver(const CortexSurface& cortex, vtkPolyData* output)
{
  SetShape(cortex.mesh, output);
  output->SetPolys(CellsOf(cortex.mesh.triangles));

  for (const auto& [name, places] : { std::pair(ToPialName, &cortex.pial),
         std::pair(ToWhiteName, &cortex.white), std::pair(ToInflatedName, &cortex.inflated) })
  {
    if (!places->empty())
    {
      AddOffsets(name, cortex.mesh.points, *places, output);
    }
  }
  for (const auto& [name, values] : { std::pair("Curvature", &cortex.curvature),
         std::pair("Thickness", &cortex.thickness), std::pair("SulcalDepth", &cortex.sulcalDepth) })
  {
    if (!values->empty())
    {
      output->GetPointData()->AddArray(ArrayOf(name, *values));
    }
  }
  output->GetPointData()->AddArray(CopyOf({ HemisphereName, ScalarType::UInt8 }, cortex.sides));
  SetTextField(output->GetFieldData(), SurfaceShapeName, cortex.isUnfolded ? "unfolded" : "");
  for (const Overlay& overlay : cortex.overlays)
  {
    output->GetPointData()->AddArray(ArrayOf(overlay.name.c_str(), overlay.values));
    SetStatistic(output, overlay.name, overlay.meaning);
  }
  if (!cortex.parcellation.ofPoints.empty())
  {
    AddParcels(cortex.parcellation, output);
  }
}

std::string ParcelLegendOf(vtkDataObject* cortex)
{
  vtkFieldData* fields = cortex ? cortex->GetFieldData() : nullptr;
  auto* names =
    vtkStringArray::SafeDownCast(fields ? fields->GetAbstractArray(ParcelNamesName) : nullptr);
  vtkDataArray* colors = fields ? fields->GetArray(ParcelColorsName) : nullptr;
  std::string legend;
  if (!names || !colors || colors->GetNumberOfComponents() != 3 ||
    colors->GetNumberOfTuples() != names->GetNumberOfValues())
  {
    return legend;
  }
  for (vtkIdType parcel = 0; parcel < names->GetNumberOfValues(); ++parcel)
  {
    for (int channel = 0; channel < 3; ++channel)
    {
      legend += std::to_string(std::lround(colors->GetComponent(parcel, channel))) + ' ';
    }
    std::ranges::replace_copy(names->GetValue(parcel), std::back_inserter(legend), '\n', ' ');
    legend += '\n';
  }
  return legend;
}

}
