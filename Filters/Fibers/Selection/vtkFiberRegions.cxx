#include "vtkFiberRegions.h"

#include "Common/ImplicitShape.h"
#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "Common/SpaceFields.h"
#include "Fibers/Core/Selection/RegionMeshes.h"
#include "Fibers/vtkFibletData.h"
#include "vtkSelectFibers.h"
#include "vtkSelectFibersByData.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkInformationVector.h>
#include <vtkIntArray.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>
#include <vtkUnsignedCharArray.h>

#include <set>

using namespace tomotract;

namespace
{

struct ShownRegion
{
  int rule;
  PreciseMesh faces;
};

PreciseBox BoxOfAllFibers(vtkDataObject* data)
{
  auto* fiblets = vtkFibletData::SafeDownCast(data);
  return fiblets && fiblets->GetStore().FiberCount() > 0
    ? FiberSet(fiblets->GetFibers()->SharedStore()).WorldBounds()
    : PreciseBox{};
}

/// Those upstream first.
void FindRegions(
  vtkAlgorithm* filter, std::set<vtkAlgorithm*>& visited, std::vector<ShownRegion>& regions)
{
  if (filter->GetNumberOfInputPorts() == 0 || !visited.insert(filter).second)
  {
    return;
  }
  for (int input = 0; input < filter->GetNumberOfInputConnections(0); ++input)
  {
    FindRegions(filter->GetInputAlgorithm(0, input), visited, regions);
  }
  try
  {
    if (auto* byShape = vtkSelectFibers::SafeDownCast(filter);
        byShape && RankIndex(AllRanks()) == 0)
    {
      regions.push_back({ byShape->GetRule(),
        MeshOfShape(
          ShapeOf(byShape->GetRegion()), BoxOfAllFibers(filter->GetOutputDataObject(0))) });
    }
    else if (auto* byData = vtkSelectFibersByData::SafeDownCast(filter))
    {
      regions.push_back({ byData->GetRule(), byData->RegionMesh() });
    }
  }
  catch (const Error&)
  {
    // That filter has said what is wrong with its region.
    return;
  }
}

}

vtkStandardNewMacro(vtkFiberRegions);

int vtkFiberRegions::FillInputPortInformation(int, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  return 1;
}

int vtkFiberRegions::RequestData(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  std::vector<ShownRegion> regions;
  std::set<vtkAlgorithm*> visited;
  RunGuarded(this, [&] { FindRegions(this, visited, regions); });

  const vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  const vtkNew<vtkIntArray> rules;
  rules->SetName("Rule");
  const vtkNew<vtkUnsignedCharArray> colors;
  colors->SetName("RuleColor");
  colors->SetNumberOfComponents(4);
  const auto addCell = [&](vtkCellArray* cells, int rule, std::initializer_list<Vector> corners)
  {
    constexpr unsigned char RuleColors[4][4] = { { 255, 235, 60, 255 }, { 255, 70, 70, 255 },
      { 255, 255, 255, 255 }, { 255, 150, 240, 255 } };
    cells->InsertNextCell(static_cast<int>(corners.size()));
    for (const Vector& corner : corners)
    {
      cells->InsertCellPoint(points->InsertNextPoint(corner.data()));
    }
    rules->InsertNextValue(rule);
    colors->InsertNextTypedTuple(RuleColors[std::clamp(rule, 0, 3)]);
  };
  // Lines come before polygons among the cells.
  const vtkNew<vtkCellArray> wires;
  for (const auto& [rule, mesh] : regions)
  {
    const std::vector<Vector> ends = WiresOf(mesh);
    for (std::size_t at = 0; at < ends.size(); at += 2)
    {
      addCell(wires, rule, { ends[at], ends[at + 1] });
    }
  }
  const vtkNew<vtkCellArray> faces;
  for (const auto& [rule, mesh] : regions)
  {
    for (const auto& [first, second, third] : mesh.triangles)
    {
      addCell(faces, rule, { mesh.points[first], mesh.points[second], mesh.points[third] });
    }
  }
  vtkPolyData* output = vtkPolyData::GetData(outputs);
  output->SetPoints(points);
  output->SetLines(wires);
  output->SetPolys(faces);
  output->GetCellData()->AddArray(rules);
  output->GetCellData()->AddArray(colors);
  output->GetFieldData()->Initialize();
  SetSpace(output, SpaceOf(vtkDataObject::GetData(inputs[0])));
  return 1;
}
