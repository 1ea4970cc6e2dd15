#include "InflatedScene.h"

#include "Common/ArrayConversion.h"
#include "Common/SpaceFields.h"
#include "Cortex/Core/Unfolding.h"
#include "CortexOutput.h"
#include "SceneBlocks.h"
#include "vtkInflateCortex.h"

#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

namespace tomotract::cortex
{

vtkSmartPointer<vtkPolyData> InflatedCortex(vtkPolyData* cortex, double inflation)
{
  const Mesh pial = FoldedMeshOf(cortex, ToPialName);
  const vtkNew<vtkPolyData> folded;
  folded->ShallowCopy(cortex);
  SetShape(pial, folded);
  folded->GetPointData()->RemoveArray(ToPialName);
  folded->GetPointData()->RemoveArray(ToWhiteName);
  if (PointArray(cortex, ToInflatedName, 3))
  {
    AddOffsets(ToInflatedName, pial.points, MeshOf(cortex, ToInflatedName).points, folded);
  }
  const vtkNew<vtkInflateCortex> filter;
  filter->SetInflation(inflation);
  auto inflated = vtkSmartPointer<vtkPolyData>::New();
  filter->Produce(folded, inflated);
  inflated->GetFieldData()->RemoveArray(SurfaceShapeName);
  inflated->GetPointData()->RemoveArray(ToPialName);
  inflated->GetPointData()->RemoveArray(OcclusionName);
  std::vector<Point> inward = VertexNormals(MeshOf(inflated));
  const std::vector<Point> white = FoldedMeshOf(cortex, ToWhiteName).points;
  for (std::size_t point = 0; point < inward.size(); ++point)
  {
    const Point way = white[point] - pial.points[point];
    inward[point] = Mix(way, inward[point] * -Length(way), static_cast<float>(inflation));
  }
  inflated->GetPointData()->AddArray(ArrayOf(ToWhiteName, inward));
  return inflated;
}

vtkSmartPointer<vtkImageData> InflatedActivation(
  vtkImageData* block, const Mesh& pial, vtkPolyData* inflated)
{
  const Mesh mesh = MeshOf(inflated);
  const Unfolding unfolding(
    pial, mesh, static_cast<float>(Millimeter.FactorTo(SpaceOf(inflated).unit)));
  vtkDataArray* ids = block->GetPointData()->GetArray(AreaIdName);
  std::vector<bool> isActive(ids->GetNumberOfTuples());
  for (vtkIdType voxel = 0; voxel < std::ssize(isActive); ++voxel)
  {
    isActive[voxel] = ids->GetComponent(voxel, 0) > 0;
  }
  const auto [grid, sources] = unfolding.Carry(GridOf(block), isActive);
  auto image = vtkSmartPointer<vtkImageData>::New();
  image->SetDimensions(As<int>(grid.size).data());
  image->SetOrigin(grid.origin.data());
  image->SetSpacing(grid.Spacing(0), grid.Spacing(1), grid.Spacing(2));
  for (const char* name : { ActivationBlock, AreaIdName })
  {
    vtkDataArray* own = block->GetPointData()->GetArray(name);
    std::vector<float> values(sources.size());
    std::ranges::transform(sources, values.begin(),
      [own](std::int64_t voxel)
      { return voxel < 0 ? 0 : static_cast<float>(own->GetComponent(voxel, 0)); });
    image->GetPointData()->AddArray(ArrayOf(name, values));
  }
  image->GetFieldData()->DeepCopy(block->GetFieldData());
  vtkDataArray* peaks = image->GetFieldData()->GetArray(PeakPositionName);
  vtkDataArray* feet = image->GetFieldData()->GetArray(NearestPointName);
  for (vtkIdType row = 0; row < peaks->GetNumberOfTuples(); ++row)
  {
    Vector peak{};
    Vector foot{};
    peaks->GetTuple(row, peak.data());
    feet->GetTuple(row, foot.data());
    const auto [movedFoot, movedPeak] = unfolding.Moved(As<float>(foot), As<float>(peak));
    feet->SetTuple(row, movedFoot.data());
    peaks->SetTuple(row, movedPeak.data());
  }
  return image;
}

}
