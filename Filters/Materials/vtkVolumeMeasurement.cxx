#include "vtkVolumeMeasurement.h"

#include "Common/PipelineGuard.h"
#include "Common/SpaceFields.h"
#include "Common/WholeInput.h"
#include "Metrology/InputVolumes.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>

using namespace tomotract;

vtkVolumeMeasurement::vtkVolumeMeasurement()
{
  RunWholeOnFirstRank(this);
}

int vtkVolumeMeasurement::FillInputPortInformation(int, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  return 1;
}

int vtkVolumeMeasurement::FillOutputPortInformation(int port, vtkInformation* info)
{
  info->Set(
    vtkDataObject::DATA_TYPE_NAME(), port != 1 && this->HasMesh ? "vtkPolyData" : "vtkTable");
  return 1;
}

int vtkVolumeMeasurement::RequestData(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  vtkDataObject* input = vtkDataObject::GetData(inputs[0]);
  const bool isDone =
    RunGuarded(this, [&] { this->Measure(*metrology::VolumeOf(this, input), input, outputs); });
  for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port)
  {
    vtkDataObject* output = vtkDataObject::GetData(outputs, port);
    vtkTable* table = vtkTable::SafeDownCast(output);
    if (table)
    {
      // Or else a spreadsheet would show the scan's for want of rows.
      table->GetFieldData()->Initialize();
    }
    !isDone   ? output->Initialize()
      : table ? AddUnitColumn(table, SpaceOf(input))
              : SetSpace(output, SpaceOf(input));
  }
  return 1;
}
