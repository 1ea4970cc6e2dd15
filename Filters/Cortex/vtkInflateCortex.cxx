#include "vtkInflateCortex.h"

#include "Common/PipelineGuard.h"
#include "Common/SpaceFields.h"
#include "Common/WholeInput.h"
#include "Cortex/Core/InflateCortex.h"
#include "CortexData.h"
#include "CortexOutput.h"

#include <vtkCellData.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

using namespace tomotract;
using namespace tomotract::cortex;

namespace
{

std::vector<BrainSide> BrainSidesOf(vtkPolyData* cortex)
{
  std::vector<BrainSide> sides(cortex->GetNumberOfPoints(), BrainSide::Left);
  vtkDataArray* array = PointArray(cortex, HemisphereName, 1);
  for (vtkIdType point = 0; array && point < std::ssize(sides); ++point)
  {
    sides[point] = array->GetComponent(point, 0) > 0.5 ? BrainSide::Right : BrainSide::Left;
  }
  return sides;
}

}

vtkStandardNewMacro(vtkInflateCortex);

vtkInflateCortex::vtkInflateCortex()
{
  RunWholeOnFirstRank(this);
}

void vtkInflateCortex::FindTargets(vtkPolyData* input)
{
  const std::vector<BrainSide> sides = BrainSidesOf(input);
  std::vector<Point> targets = PointArray(input, ToInflatedName, 3)
    ? MeshOf(input, ToInflatedName).points
    : InflatedPoints(MeshOf(input), sides, MonitorOf(this));
  const char* folded = PointArray(input, ToPialName, 3) ? ToPialName : ToWhiteName;
  PartHemispheres(targets, MeshOf(input, folded).points, sides);
  this->Targets = std::move(targets);
  this->TargetsInputTime = input->GetMTime();
}

void vtkInflateCortex::Produce(vtkPolyData* input, vtkPolyData* output)
{
  output->ShallowCopy(input);
  if (input->GetNumberOfPoints() == 0)
  {
    return;
  }
  Mesh mesh = MeshOf(input);
  if (mesh.triangles.empty())
  {
    throw Error("The input has no polygons, so there is no surface to inflate.");
  }
  if (this->TargetsInputTime != input->GetMTime() || this->Targets.size() != mesh.points.size())
  {
    this->FindTargets(input);
  }
  for (std::size_t point = 0; point < mesh.points.size(); ++point)
  {
    mesh.points[point] =
      Mix(mesh.points[point], this->Targets[point], static_cast<float>(this->Inflation));
  }
  SetShape(mesh, output);
  output->GetCellData()->SetNormals(nullptr);
  AddOffsets(ToInflatedName, mesh.points, this->Targets, output);
  SetTextField(output->GetFieldData(), SurfaceShapeName,
    this->Inflation > 0 || IsUnfolded(input) ? "unfolded" : "");
  for (const char* name : { ToPialName, ToWhiteName, ToInflatedName })
  {
    if (PointArray(input, name, 3) || (std::string_view(name) == ToPialName && !IsUnfolded(input)))
    {
      AddOffsets(name, mesh.points, MeshOf(input, name).points, output);
    }
  }
}

int vtkInflateCortex::RequestData(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  vtkPolyData* output = vtkPolyData::GetData(outputs);
  if (!RunGuarded(this, [&] { this->Produce(vtkPolyData::GetData(inputs[0]), output); }))
  {
    output->Initialize();
  }
  this->ParcelLegend = ParcelLegendOf(output);
  // A failure would have the executive add a message of its own.
  return 1;
}
