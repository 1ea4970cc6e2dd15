#include "vtkInspectionAlgorithm.h"

#include "Common/PipelineGuard.h"
#include "Common/SpaceFields.h"
#include "Common/WholeInput.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkPolyData.h>
#include <vtkSmartPointer.h>

vtkInspectionAlgorithm::vtkInspectionAlgorithm()
{
  tomotract::RunWholeOnFirstRank(this);
}

int vtkInspectionAlgorithm::FillInputPortInformation(int port, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  if (port > 0)
  {
    info->Append(INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
    // So that a missing one gets our message, once.
    info->Set(INPUT_IS_OPTIONAL(), 1);
  }
  return 1;
}

int vtkInspectionAlgorithm::FillOutputPortInformation(int port, vtkInformation* info)
{
  info->Set(vtkDataObject::DATA_TYPE_NAME(),
    port == 0                   ? "vtkPointSet"
      : port == this->LabelPort ? "vtkPolyData"
                                : "vtkTable");
  return 1;
}

int vtkInspectionAlgorithm::RequestDataObject(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  vtkNew<vtkPolyData> usual;
  vtkPointSet* input = vtkPointSet::GetData(inputs[0]) ? vtkPointSet::GetData(inputs[0]) : usual;
  vtkDataObject* output = vtkDataObject::GetData(outputs);
  if (!output || output->GetDataObjectType() != input->GetDataObjectType())
  {
    outputs->GetInformationObject(0)->Set(
      vtkDataObject::DATA_OBJECT(), vtk::TakeSmartPointer(input->NewInstance()));
  }
  return 1;
}

int vtkInspectionAlgorithm::RequestData(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  const auto work = [&]
  {
    if (!vtkPointSet::GetData(inputs[0]))
    {
      throw tomotract::Error("The input is no mesh. A scan needs Determine Surface first.");
    }
    vtkPointSet* mesh = vtkPointSet::GetData(outputs);
    mesh->ShallowCopy(vtkDataObject::GetData(inputs[0]));
    this->Inspect(mesh, inputs, outputs);
    for (int port = 1; port < this->GetNumberOfOutputPorts(); ++port)
    {
      if (vtkTable* table = vtkTable::GetData(outputs, port);
          table && !table->GetColumnByName(tomotract::UnitFieldName))
      {
        tomotract::AddUnitColumn(table, tomotract::SpaceOf(mesh));
      }
    }
  };
  if (!tomotract::RunGuarded(this, work))
  {
    for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port)
    {
      vtkDataObject::GetData(outputs, port)->Initialize();
    }
  }
  return 1;
}
