#include "vtkWallThickness.h"

#include "Common/PipelineGuard.h"
#include "Materials/Core/Thickness.h"
#include "Metrology/Core/Inspection/Statistics.h"
#include "Metrology/Inspection/InputSurfaces.h"
#include "Metrology/Inspection/PrimitiveRows.h"

#include <vtkDoubleArray.h>
#include <vtkIdTypeArray.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPointSet.h>
#include <vtkTable.h>

using namespace tomotract;
using namespace tomotract::materials;

vtkStandardNewMacro(vtkWallThickness);

namespace
{

void WriteHistogram(
  std::span<const double> thicknesses, std::span<const double> areas, vtkFieldData* columns)
{
  constexpr std::size_t Bins = 100;
  double most = 0;
  std::ranges::for_each(thicknesses, [&](double own) { most = std::fmax(most, own); });
  std::array<double, Bins> sums{};
  for (std::size_t point = 0; point < areas.size(); ++point)
  {
    if (thicknesses[point] > 0)
    {
      sums[std::min(static_cast<std::size_t>(Bins * thicknesses[point] / most), Bins - 1)] +=
        areas[point];
    }
  }
  auto* middles = inspection::AddArray<vtkDoubleArray>(columns, "Thickness");
  auto* ofBins = inspection::AddArray<vtkDoubleArray>(columns, "Area");
  for (std::size_t bin = 0; bin < Bins; ++bin)
  {
    middles->InsertNextValue(most * (static_cast<double>(bin) + 0.5) / Bins);
    ofBins->InsertNextValue(sums[bin]);
  }
}

}

vtkWallThickness::vtkWallThickness()
{
  this->SetNumberOfOutputPorts(3);
}

void vtkWallThickness::Inspect(
  vtkPointSet* mesh, vtkInformationVector**, vtkInformationVector* outputs)
{
  using inspection::AddArray;
  const inspection::Surface surface = inspection::ReadSurface(mesh, "The input");
  const Walls walls = MeasureWalls(surface, this->Method == 1, MonitorOf(this));
  auto* all = AddArray<vtkDoubleArray>(mesh->GetPointData(), "Thickness");
  all->SetNumberOfValues(std::ssize(walls.thicknesses));
  std::ranges::copy(walls.thicknesses, all->GetPointer(0));
  mesh->GetPointData()->SetActiveScalars("Thickness");

  vtkFieldData* columns = vtkTable::GetData(outputs, 1)->GetRowData();
  auto* least = AddArray<vtkDoubleArray>(columns, "Thickness");
  auto* places = AddArray<vtkDoubleArray>(columns, "Place", 3);
  auto* ids = AddArray<vtkIdTypeArray>(columns, "PointId");
  for (const inspection::Index point : walls.thinnest)
  {
    least->InsertNextValue(walls.thicknesses[point]);
    places->InsertNextTypedTuple(surface.points[point].data());
    ids->InsertNextValue(point);
  }
  WriteHistogram(walls.thicknesses, inspection::PointAreas(surface),
    vtkTable::GetData(outputs, 2)->GetRowData());
}
