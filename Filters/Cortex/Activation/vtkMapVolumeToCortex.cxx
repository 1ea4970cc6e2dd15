#include "vtkMapVolumeToCortex.h"

#include "ChosenValues.h"
#include "Common/ImageValues.h"
#include "Common/MeaningFields.h"
#include "Common/PipelineGuard.h"
#include "Common/SpaceFields.h"
#include "Common/WholeInput.h"
#include "Cortex/Core/MapVolumeToCortex.h"
#include "Cortex/CortexData.h"
#include "Cortex/OverlayFields.h"
#include "Cortex/ShownOverlay.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

#include <algorithm>

using namespace tomotract;
using namespace tomotract::cortex;

vtkStandardNewMacro(vtkMapVolumeToCortex);

vtkMapVolumeToCortex::vtkMapVolumeToCortex()
{
  this->SetNumberOfInputPorts(2);
  RunWholeOnFirstRank(this);
}

int vtkMapVolumeToCortex::FillInputPortInformation(int port, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), port == 0 ? "vtkPolyData" : "vtkImageData");
  // So that a missing volume gets our message, once.
  info->Set(INPUT_IS_OPTIONAL(), port);
  return 1;
}

int vtkMapVolumeToCortex::RequestData(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  vtkPolyData* output = vtkPolyData::GetData(outputs);
  const auto addMeans = [&]
  {
    vtkPolyData* cortex = vtkPolyData::GetData(inputs[0]);
    const auto image = WithChosenScalars(this, vtkImageData::GetData(inputs[1]), "The volume");
    RequireSameUnit(cortex, "the cortex", vtkDataObject::GetData(inputs[1]), "the volume");
    vtkDataArray* values = image->GetPointData()->GetScalars();
    RequirePlaceInBrain(cortex);
    const Meaning meaning = MeaningOf(image->GetFieldData(), values->GetName());
    // The mean of a mask is the share of the gray matter in it.
    const bool areLabels =
      meaning.IsLabels() || (values->GetRange()[1] > 1 && HoldsLabels(image, values));
    const std::vector<float> means =
      RibbonMeans(VolumeOf(image, values), areLabels, FoldedMeshOf(cortex, ToWhiteName).points,
        FoldedMeshOf(cortex, ToPialName).points, MonitorOf(this));
    if (!means.empty() && std::ranges::all_of(means, [](float mean) { return std::isnan(mean); }))
    {
      vtkWarningMacro("The volume is NaN wherever it overlaps the cortex.");
    }
    const char* name =
      this->ResultArrayName.empty() ? values->GetName() : this->ResultArrayName.c_str();
    const std::string result = name && *name ? name : IntensityName;
    output->ShallowCopy(cortex);
    AddMap(output, { result, meaning, means });
    if (meaning.IsLabels() && result == IntensityName)
    {
      SetMeaning(output->GetFieldData(), meaning);
      SetTextField(output->GetFieldData(), OverlayScaleName, "labels");
    }
    else if (const double threshold =
               this->Threshold < 0 ? ThresholdOfImage(image, values) : this->Threshold;
             !areLabels && !means.empty() && !std::isnan(threshold))
    {
      ShowOverlay(output, result, means, threshold);
    }
  };
  if (!RunGuarded(this, addMeans))
  {
    output->Initialize();
  }
  return 1;
}
