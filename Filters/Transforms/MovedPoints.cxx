#include "MovedData.h"

#include "Common/ArrayConversion.h"
#include "Common/Core/Blocks.h"
#include "Fibers/Core/Files/FibletStreams.h"
#include "Fibers/DerivedArrays.h"
#include "Fibers/Files/FiberSaving.h"
#include "Fibers/Files/FibletImport.h"
#include "Fibers/Files/HeaderFields.h"
#include "Fibers/vtkFibletData.h"
#include "Transforms/Core/MovedFibers.h"

#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

namespace tomotract::transforms
{
namespace
{

void TurnArraysOf(vtkDataSet* input, const PointMap& map, vtkDataSet* output)
{
  const auto jacobianAt = [&](vtkIdType point)
  {
    Vector place{};
    input->GetPoint(point, place.data());
    return map.JacobianAt(place);
  };
  TurnArrays(output->GetPointData(), jacobianAt);
  if (input->GetNumberOfCells() > 0)
  {
    // The first call builds what the others read.
    input->GetCellPoints(0, vtkNew<vtkIdList>());
  }
  TurnArrays(output->GetCellData(),
    [&](vtkIdType cell)
    {
      const vtkNew<vtkIdList> points;
      input->GetCellPoints(cell, points);
      return points->GetNumberOfIds() > 0 ? jacobianAt(points->GetId(0)) : map.JacobianAt({});
    });
}

}

void MoveMesh(vtkPointSet* input, const PointMap& map, vtkPointSet* output, const Monitor& monitor)
{
  output->ShallowCopy(input);
  // With no name, it is the points themselves.
  const auto move = [&](vtkDataArray* offsets)
  {
    const auto moved = NewArray({ offsets ? offsets->GetName() : "Points", ScalarType::Float64, 3 },
      input->GetNumberOfPoints());
    const auto moveSome = [&](vtkIdType first, vtkIdType end)
    {
      for (vtkIdType point = first; point < end; ++point)
      {
        Vector place{};
        Vector offset{};
        input->GetPoint(point, place.data());
        if (offsets)
        {
          offsets->GetTuple(point, offset.data());
        }
        moved->SetTuple(point,
          (!std::isfinite(Squared(place + offset)) ? place + offset
              : offsets                            ? map(place + offset) - map(place)
                                                   : map(place))
            .data());
      }
    };
    ForBlocks(input->GetNumberOfPoints(), 1 << 14, moveSome, monitor);
    return moved;
  };
  const vtkNew<vtkPoints> points;
  points->SetData(move(nullptr));
  output->SetPoints(points);
  TurnArraysOf(input, map, output);
  // A cortex's inflated surface lies nowhere in the brain, so a warp says nothing of it.
  for (const char* name : { "ToPial", "ToWhite", map.AsAffine() ? "ToInflated" : "" })
  {
    if (vtkDataArray* offsets = input->GetPointData()->GetArray(name);
        offsets && offsets->GetNumberOfComponents() == 3)
    {
      output->GetPointData()->AddArray(move(offsets));
    }
  }
  auto* surface = vtkPolyData::SafeDownCast(output);
  if (const auto [x, y, z] = map.JacobianAt({}); surface && Dot(x, Cross(y, z)) < 0)
  {
    const vtkNew<vtkCellArray> faces;
    faces->DeepCopy(surface->GetPolys());
    for (vtkIdType face = 0; face < faces->GetNumberOfCells(); ++face)
    {
      faces->ReverseCellAtId(face);
    }
    surface->SetPolys(faces);
  }
}

void MoveFibers(vtkFibletData* input, const PointMap& map,
  const std::optional<VoxelGrid>& reference, vtkFibletData* output, const Monitor& monitor)
{
  const auto moved = EncodeFibers(
    MovedFibers(DecodeFiblets(ExportFiblets(input, ExportedArrays::None, monitor), monitor), map),
    { .tolerance =
        input->GetNumberOfPoints() > 0 ? input->GetStore().Tolerance() : DefaultToleranceMm,
      .name = {} });
  ImportFiblets(*moved, {}, monitor, output);
  if (!input->GetProvenance().file.empty())
  {
    const auto before = vtkSmartPointer<vtkFibletData>::New();
    before->SetFibers(input->GetFibers(), input->GetProvenance());
    output->SetFibers(output->GetFibers(),
      { input->GetProvenance().file, 0, [before, map] {
         return MovedFibers(ExportOriginals(before, ExportedArrays::None, {}), map);
       } });
  }
  output->GetPointData()->ShallowCopy(input->GetPointData());
  output->GetCellData()->ShallowCopy(input->GetCellData());
  output->GetFieldData()->ShallowCopy(input->GetFieldData());
  AddDerivedArrays(output, 0, {});
  TurnArraysOf(input, map, output);

  TractogramHeader header = HeaderFromFields(output->GetFieldData());
  if (const std::optional<Affine> affine = map.AsAffine(); reference)
  {
    header.space = { reference->Matrix(), As<std::uint32_t>(reference->size) };
  }
  else if (header.space && affine)
  {
    const Affine toWorld = affine->After(Affine::FromMatrix(header.space->voxelToWorld));
    for (std::ptrdiff_t row = 0; row < 3; ++row)
    {
      std::ranges::copy(toWorld.rows[row], header.space->voxelToWorld.begin() + 4 * row);
    }
  }
  AddHeaderFields(header, output->GetFieldData());
}

}
