#include "vtkLabelSurfaces.h"

#include "BodyRows.h"
#include "Common/Core/MonitorPart.h"
#include "Common/PipelineGuard.h"

#include <vtkObjectFactory.h>
#include <vtkPolyData.h>

using namespace tomotract;
using namespace tomotract::materials;

vtkStandardNewMacro(vtkLabelSurfaces);

void vtkLabelSurfaces::Measure(const Volume& volume, vtkDataObject*, vtkInformationVector* outputs)
{
  const Monitor monitor = MonitorOf(this);
  const std::vector<BodyShape> shapes = MeasureLabels(volume, nullptr, PartOf(monitor, 0, 0.2));
  WriteBodies(MeshesOf(volume, shapes, PartOf(monitor, 0.2, 1)), shapes, volume.Grid(),
    vtkPolyData::GetData(outputs));
}
