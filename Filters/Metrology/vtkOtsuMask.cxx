#include "vtkOtsuMask.h"

#include "Common/ArrayConversion.h"
#include "Common/Core/MonitorPart.h"
#include "Common/PipelineGuard.h"
#include "InputVolumes.h"
#include "Metrology/Core/OtsuThreshold.h"

#include <vtkDataSetAttributes.h>
#include <vtkImageData.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

using namespace tomotract;
using namespace tomotract::metrology;

vtkStandardNewMacro(vtkOtsuMask);

int vtkOtsuMask::RequestInformation(
  vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs)
{
  vtkDataObject::SetPointDataActiveScalarInfo(
    outputs->GetInformationObject(0), VTK_UNSIGNED_CHAR, 1);
  return 1;
}

int vtkOtsuMask::RequestUpdateExtent(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector*)
{
  RequestWholeVolume(inputs[0]->GetInformationObject(0));
  return 1;
}

int vtkOtsuMask::RequestData(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  vtkImageData* input = vtkImageData::GetData(inputs[0]);
  vtkImageData* output = vtkImageData::GetData(outputs);
  const auto addMask = [&]
  {
    const auto volume = VolumeOf(this, input);
    const double threshold = OtsuThreshold(*volume, PartOf(MonitorOf(this), 0, 0.7));
    const std::int64_t count = VoxelRange{ {}, volume->Grid().size }.Count();
    const auto mask = NewArray({ "Mask", ScalarType::UInt8 }, count);
    FillMask(*volume, threshold,
      { static_cast<std::uint8_t*>(mask->GetVoidPointer(0)), static_cast<std::size_t>(count) },
      PartOf(MonitorOf(this), 0.7, 1));
    const auto field = NewArray({ "Threshold", ScalarType::Float64 }, 1);
    field->SetTuple1(0, threshold);

    output->ShallowCopy(input);
    // SetScalars would drop the scan's own.
    vtkDataSetAttributes* arrays = output->GetAttributes(
      count == input->GetNumberOfPoints() ? vtkDataObject::POINT : vtkDataObject::CELL);
    arrays->AddArray(mask);
    arrays->SetActiveScalars(mask->GetName());
    output->GetFieldData()->AddArray(field);
  };
  output->Initialize();
  if (vtkStreamingDemandDrivenPipeline::GetUpdatePiece(outputs->GetInformationObject(0)) == 0)
  {
    RunGuarded(this, addMask);
  }
  return 1;
}
