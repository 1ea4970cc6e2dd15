#include "FittedDirections.h"

#include "ArrayValues.h"
#include "Common/Ranks.h"

#include <vtkImageData.h>
#include <vtkMatrix4x4.h>
#include <vtkPointData.h>

namespace tomotract
{

DirectionField DirectionsOf(vtkImageData* piece, vtkMultiProcessController* ranks)
{
  const bool hasVoxels = piece->GetNumberOfPoints() > 0;
  const auto greatest = [&](double own)
  { return OverRanks(ranks, hasVoxels ? own : -HUGE_VAL, vtkCommunicator::MAX_OP); };
  VoxelGrid grid;
  VoxelRange range;
  for (int axis = 0; axis < 3; ++axis)
  {
    const int* ends = piece->GetExtent() + std::ptrdiff_t{ 2 } * axis;
    const auto first = static_cast<std::int64_t>(-greatest(-ends[0]));
    grid.size[axis] = static_cast<std::int64_t>(greatest(ends[1])) - first + 1;
    range.first[axis] = ends[0] - first;
    range.end[axis] = ends[1] - first + 1;
    for (int row = 0; row < 3; ++row)
    {
      grid.steps[axis][row] = greatest(piece->GetIndexToPhysicalMatrix()->GetElement(row, axis));
    }
  }
  DirectionField field(grid);
  if (hasVoxels)
  {
    const auto tensors = ValuesOf<float>(piece->GetPointData()->GetTensors());
    field.Fill(range,
      [&](const Index& at)
      {
        const std::int64_t row = at[1] - range.first[1] + range.Size(1) * (at[2] - range.first[2]);
        const float* parts = &tensors[6 * (at[0] - range.first[0] + range.Size(0) * row)];
        return Tensor{ parts[0], parts[1], parts[2], parts[3], parts[4], parts[5] };
      });
  }
  if (ranks)
  {
    const std::vector<std::uint32_t> own(field.Codes().begin(), field.Codes().end());
    ranks->AllReduce(own.data(), field.Codes().data(), std::ssize(own), vtkCommunicator::MAX_OP);
  }
  return field;
}

}
