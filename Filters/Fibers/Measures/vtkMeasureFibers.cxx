#include "vtkMeasureFibers.h"

#include "Common/PipelineGuard.h"
#include "Fibers/Core/Measures/MeasureFibers.h"
#include "Fibers/FiberInput.h"
#include "Fibers/vtkFibletData.h"
#include "MeasuredArrays.h"

#include <vtkCellData.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>

using namespace tomotract;

vtkStandardNewMacro(vtkMeasureFibers);

vtkMeasureFibers::vtkMeasureFibers()
{
  this->SetNumberOfInputPorts(1);
}

int vtkMeasureFibers::FillInputPortInformation(int, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  return 1;
}

void vtkMeasureFibers::Produce(vtkInformationVector** inputs, const Piece&, vtkFibletData* output)
{
  output->ShallowCopy(RequireFiblets(vtkDataObject::GetData(inputs[0])));
  const FiberSet& fibers = *output->GetFibers();
  const auto curvatures = AddFloats(output->GetCellData(), "MeanCurvature", fibers.FiberCount());
  const auto distances = AddFloats(output->GetCellData(), "EndpointDistance", fibers.FiberCount());
  MeasureShapes(fibers, this->CurvatureScale, curvatures, distances, MonitorOf(this));
}
