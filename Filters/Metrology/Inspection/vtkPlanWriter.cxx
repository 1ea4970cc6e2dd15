#include "vtkPlanWriter.h"

#include "Common/Core/Io/OutputFile.h"
#include "Common/PipelineGuard.h"
#include "Common/SpaceFields.h"
#include "Common/WholeInput.h"
#include "InputSurfaces.h"
#include "Metrology/Core/Plan/ModelFaces.h"

#include <vtkObjectFactory.h>

using namespace tomotract;
using namespace tomotract::inspection;

vtkStandardNewMacro(vtkPlanWriter);

vtkPlanWriter::vtkPlanWriter()
{
  this->SetNumberOfOutputPorts(0);
  RunWholeOnFirstRank(this);
}

void vtkPlanWriter::Write()
{
  this->Modified();
  this->Update();
}

int vtkPlanWriter::RequestData(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector*)
{
  const auto write = [&]
  {
    vtkDataObject* model = vtkDataObject::GetData(inputs[0]);
    std::vector<int> ids;
    Surface surface = ReadOuterSurface(model, "The model", &ids);
    const Frame frame(surface.Extent());
    surface.MoveInto(frame);
    const std::string text =
      DraftPlan(ModelFaces(Reference(std::move(surface)), ids, MonitorOf(this)), frame,
        SpaceOf(model).unit.Symbol());
    OutputFile file(this->FileName);
    file.Append(std::as_bytes(std::span(text)));
    file.Commit();
  };
  RunGuarded(this, write);
  return 1;
}
