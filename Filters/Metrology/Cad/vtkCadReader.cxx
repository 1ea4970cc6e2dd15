#include "vtkCadReader.h"

#include "Common/PipelineGuard.h"
#include "Common/SpaceFields.h"
#include "Common/TriangleCells.h"
#include "Metrology/Core/Cad/ReadCad.h"
#include "Metrology/Inspection/PartLabels.h"
#include "Metrology/Inspection/PrimitiveRows.h"

#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkIntArray.h>
#include <vtkObjectFactory.h>

using namespace tomotract;
using namespace tomotract::inspection;

vtkStandardNewMacro(vtkCadReader);

vtkCadReader::vtkCadReader()
{
  this->SetNumberOfInputPorts(0);
  this->SetNumberOfOutputPorts(3);
}

void vtkCadReader::SetFileName(const char* name)
{
  this->FileName = AbsolutePath(name ? name : "");
  this->Modified();
}

int vtkCadReader::FillOutputPortInformation(int port, vtkInformation* info)
{
  info->Set(vtkDataObject::DATA_TYPE_NAME(), port == 1 ? "vtkTable" : "vtkPolyData");
  return 1;
}

int vtkCadReader::RequestData(
  vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs)
{
  const auto read = [&]
  {
    const cad::CadModel model = cad::ReadCad(this->FileName, this->Tolerance, MonitorOf(this));
    vtkPolyData* mesh = vtkPolyData::GetData(outputs, 0);
    vtkNew<vtkPoints> points;
    points->SetDataTypeToDouble();
    std::ranges::for_each(
      model.surface.points, [&](const Vector& point) { points->InsertNextPoint(point.data()); });
    mesh->SetPoints(points);
    mesh->SetPolys(CellsOf(model.surface.triangles));
    auto* ids = AddArray<vtkIntArray>(mesh->GetCellData(), "FaceId");
    for (int id = 0; id < std::ssize(model.faces); ++id)
    {
      std::ranges::for_each(
        model.faces[id].triangles, [&](inspection::Index) { ids->InsertNextValue(id); });
    }
    AddArray<vtkDoubleArray>(mesh->GetFieldData(), "MeshTolerance")
      ->InsertNextValue(model.tolerance);
    SetSpace(mesh, { Millimeter });
    vtkTable* table = vtkTable::GetData(outputs, 1);
    ListPrimitives(model.faces, table->GetRowData());
    AddUnitColumn(table, { Millimeter });
    WriteLabels(
      LabelsOf(model.faces, model.surface), model.surface, 0, vtkPolyData::GetData(outputs, 2));
  };
  RunGuarded(this, read);
  return 1;
}
