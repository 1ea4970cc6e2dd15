#include "vtkWatershedSegmentation.h"

#include "BodyRows.h"
#include "Common/Core/MonitorPart.h"
#include "Common/MeaningFields.h"
#include "Common/PipelineGuard.h"
#include "Materials/Core/Watershed.h"
#include "Metrology/InputVolumes.h"

#include <vtkNew.h>
#include <vtkObjectFactory.h>

using namespace tomotract;
using namespace tomotract::materials;

vtkStandardNewMacro(vtkWatershedSegmentation);

vtkWatershedSegmentation::vtkWatershedSegmentation()
{
  this->SetNumberOfInputPorts(2);
  this->SetNumberOfOutputPorts(2);
}

void vtkWatershedSegmentation::Filter(const Volume& scan, vtkTable* table)
{
  const Monitor monitor = MonitorOf(this);
  // It has chosen no array, so the markers are their scalars.
  const vtkNew<vtkAlgorithm> plain;
  const auto markers =
    this->SecondInput() ? metrology::VolumeOf(plain, this->SecondInput()) : nullptr;
  const auto labels =
    Watershed(this->Flood == 1 ? GradientMap(scan, PartOf(monitor, 0, 0.3))
                               : DistanceMap(scan, this->Phase == 1, PartOf(monitor, 0, 0.3)),
      markers.get(), this->MergeHeight, PartOf(monitor, 0.3, 0.6));
  const auto stored = this->Store(*labels, LabelName, 0.6, 0.85);
  if (table)
  {
    ListLabels(
      MeasureLabels(stored ? *stored : *labels, &scan, PartOf(monitor, 0.85, 1)), true, table);
  }
}
