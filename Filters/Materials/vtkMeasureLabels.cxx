#include "vtkMeasureLabels.h"

#include "BodyRows.h"
#include "Common/MeaningFields.h"
#include "Common/PipelineGuard.h"
#include "Metrology/InputVolumes.h"

#include <vtkImageData.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

using namespace tomotract;
using namespace tomotract::materials;

vtkStandardNewMacro(vtkMeasureLabels);

vtkMeasureLabels::vtkMeasureLabels()
{
  this->HasMesh = false;
}

void vtkMeasureLabels::Measure(
  const Volume& volume, vtkDataObject* input, vtkInformationVector* outputs)
{
  std::unique_ptr<Volume> grays;
  if (auto* image = vtkImageData::SafeDownCast(input))
  {
    const auto [labels, onCells] = metrology::ChooseArray(this, image);
    vtkDataArray* scan = image->GetAttributes(onCells ? vtkDataObject::CELL : vtkDataObject::POINT)
                           ->GetArray(IntensityName);
    const std::optional<ArrayLayout> layout = LayoutOf(scan);
    if (layout && layout->components == 1 && scan != labels)
    {
      grays = VolumeInMemory(volume.Grid(), layout->type, scan->GetVoidPointer(0));
    }
  }
  ListLabels(MeasureLabels(volume, grays.get(), MonitorOf(this)), grays != nullptr,
    vtkTable::GetData(outputs));
}
