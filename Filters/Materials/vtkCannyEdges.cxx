#include "vtkCannyEdges.h"

#include "Common/Core/MonitorPart.h"
#include "Common/MeaningFields.h"
#include "Common/PipelineGuard.h"
#include "Materials/Core/CannyEdges.h"
#include "Metrology/Steps/EdgeMasks.h"

#include <vtkObjectFactory.h>

using namespace tomotract;
using namespace tomotract::materials;

vtkStandardNewMacro(vtkCannyEdges);

void vtkCannyEdges::Filter(const Volume& scan, vtkTable*)
{
  const metrology::EdgeSettings settings{ this->SmoothingWidth,
    this->UseThresholds ? std::optional(std::array{ this->LowerThreshold, this->UpperThreshold })
                        : std::nullopt,
    !this->InnerEdges && !this->UseThresholds };
  this->Store(
    *CannyEdges(scan, settings, PartOf(MonitorOf(this), 0, 0.85)), metrology::EdgesName, 0.85, 1);
  // An octree's values have one name, whatever they are.
  if (vtkDataObject* output = vtkDataObject::GetData(this->GetOutputInformation(0));
      !output->IsA("vtkImageData"))
  {
    SetTextField(output->GetFieldData(), metrology::EdgesName, IntensityName);
  }
}
