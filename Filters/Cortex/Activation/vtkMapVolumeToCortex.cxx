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
    FloatVolume volume = VolumeOf(image, values);
    const bool hasPValues = meaning.kind == ValueKind::P;
    if (hasPValues)
    {
      // Zeros fill what was not tested, and would make their neighbors significant.
      std::ranges::replace(volume.values, 0.0F, std::nanf(""));
    }
    const std::vector<float> means =
      RibbonMeans(volume, areLabels, FoldedMeshOf(cortex, ToWhiteName).points,
        FoldedMeshOf(cortex, ToPialName).points, MonitorOf(this));
    if (!means.empty() && std::ranges::all_of(means, [](float mean) { return std::isnan(mean); }))
    {
      vtkWarningMacro("The volume is NaN wherever it overlaps the cortex.");
    }
    const char* name =
      this->ResultArrayName.empty() ? values->GetName() : this->ResultArrayName.c_str();
    const std::string result = name && *name ? name : IntensityName;
    output->ShallowCopy(cortex);
    const Overlay map{ result, meaning, means };
    AddMap(output, map);
    if (meaning.IsLabels() && result == IntensityName)
    {
      SetMeaning(output->GetFieldData(), meaning);
      SetTextField(output->GetFieldData(), OverlayScaleName, "labels");
    }
    else if (!areLabels)
    {
      ShowOverlay(output, map,
        this->Threshold >= 0 ? this->Threshold
          : hasPValues       ? ThresholdOf(map)
                             : ThresholdOfImage(image, values));
    }
  };
  if (!RunGuarded(this, addMeans))
  {
    output->Initialize();
  }
  return 1;
}
