#include "vtkOtsuMask.h"

#include "Common/ArrayConversion.h"
#include "Common/Core/MonitorPart.h"
#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "Common/WholeInput.h"
#include "Metrology/Core/Steps/OtsuThreshold.h"
#include "Metrology/InputVolumes.h"

#include <vtkDataSetAttributes.h>
#include <vtkImageData.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

using namespace tomotract;
using namespace tomotract::metrology;

vtkStandardNewMacro(vtkOtsuMask);

vtkOtsuMask::vtkOtsuMask()
{
  GatherInputsOnFirstRank(this);
}

int vtkOtsuMask::RequestInformation(
  vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs)
{
  vtkDataObject::SetPointDataActiveScalarInfo(
    outputs->GetInformationObject(0), VTK_UNSIGNED_CHAR, 1);
  return 1;
}

void vtkOtsuMask::AddMask(vtkImageData* piece, double threshold, vtkImageData* output)
{
  const auto volume = VolumeOf(this, piece);
  const std::int64_t count = VoxelRange{ {}, volume->Grid().size }.Count();
  const auto mask = NewArray({ "Mask", ScalarType::UInt8 }, count);
  FillMask(*volume, threshold,
    { static_cast<std::uint8_t*>(mask->GetVoidPointer(0)), static_cast<std::size_t>(count) },
    PartOf(MonitorOf(this), 0.7, 1));
  const auto field = NewArray({ "Threshold", ScalarType::Float64 }, 1);
  field->SetTuple1(0, threshold);

  output->ShallowCopy(piece);
  // SetScalars would drop the scan's own.
  vtkDataSetAttributes* arrays = output->GetAttributes(
    count == piece->GetNumberOfPoints() ? vtkDataObject::POINT : vtkDataObject::CELL);
  arrays->AddArray(mask);
  arrays->SetActiveScalars(mask->GetName());
  output->GetFieldData()->AddArray(field);
}

int vtkOtsuMask::RequestData(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  vtkInformation* info = outputs->GetInformationObject(0);
  vtkMultiProcessController* ranks = RanksSharing(info);
  vtkImageData* whole = vtkImageData::GetData(inputs[0]);
  vtkImageData* piece = ranks ? vtkImageData::GetData(this->GetInputInformation()) : whole;
  vtkImageData* output = vtkImageData::GetData(info);
  const auto mask = [&]
  {
    double threshold = 0;
    Together(ranks,
      [&]
      {
        if (RankIndex(ranks) == 0)
        {
          threshold = OtsuThreshold(*VolumeOf(this, whole), PartOf(MonitorOf(this), 0, 0.7));
        }
      });
    threshold = FromEach(ranks, threshold).front();
    Together(ranks,
      [&]
      {
        if (piece->GetNumberOfPoints() > 0)
        {
          this->AddMask(piece, threshold, output);
        }
      });
  };
  output->Initialize();
  if ((ranks || vtkStreamingDemandDrivenPipeline::GetUpdatePiece(info) == 0) &&
    !RunGuarded(this, mask))
  {
    output->Initialize();
  }
  return 1;
}
