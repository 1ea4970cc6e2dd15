#include "vtkFindPores.h"

#include "BodyRows.h"
#include "Common/ArrayConversion.h"
#include "Common/Core/MonitorPart.h"
#include "Common/PipelineGuard.h"
#include "Materials/Core/Pores.h"
#include "Metrology/Core/Determination/DetermineSurface.h"
#include "Metrology/MeshOutput.h"

#include <vtkFieldData.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>
#include <vtkTable.h>

using namespace tomotract;
using namespace tomotract::materials;

vtkStandardNewMacro(vtkFindPores);

vtkFindPores::vtkFindPores()
{
  this->SetNumberOfOutputPorts(3);
}

void vtkFindPores::Measure(const Volume& volume, vtkDataObject*, vtkInformationVector* outputs)
{
  const Monitor monitor = MonitorOf(this);
  Pores pores =
    PoresOf(metrology::DetermineSurface(
              volume, { .restoresEdges = false, .prefersVolumes = true }, PartOf(monitor, 0, 0.85))
              .mesh,
      volume.Grid(), PartOf(monitor, 0.85, 1));
  vtkTable* table = vtkTable::GetData(outputs, 1);
  ListBodies(pores.shapes, table);
  const auto depths = NewArray({ "DistanceToSurface", ScalarType::Float64 }, pores.depths.size());
  std::ranges::copy(std::as_bytes(std::span(pores.depths)), BytesOf(depths).begin());
  table->AddColumn(depths);

  vtkPolyData* output = vtkPolyData::GetData(outputs);
  WriteBodies(std::move(pores.surfaces), pores.shapes, volume.Grid(), output);
  metrology::WriteMesh(std::move(pores.outside), volume.Grid(), vtkPolyData::GetData(outputs, 2));
  const auto porosity = NewArray({ "Porosity", ScalarType::Float64 }, 1);
  porosity->SetTuple1(0, pores.porosity);
  output->GetFieldData()->AddArray(porosity);
}
