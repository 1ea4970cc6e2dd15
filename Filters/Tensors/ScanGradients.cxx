#include "ScanGradients.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/InputFile.h"

#include <vtkDataArray.h>
#include <vtkFieldData.h>
#include <vtkImageData.h>
#include <vtkMatrix4x4.h>

namespace tomotract
{
namespace
{

/// The voxel axes that a .bvec refers to: those of the file, before ScanReader renumbered them.
Frame GradientFrame(vtkImageData* image)
{
  vtkDataArray* stored = image->GetFieldData()->GetArray("FileVoxelToWorld");
  const bool isOfFile =
    stored && stored->GetNumberOfComponents() == 4 && stored->GetNumberOfTuples() == 4;
  VoxelGrid grid;
  for (int axis = 0; axis < 3; ++axis)
  {
    for (int row = 0; row < 3; ++row)
    {
      grid.steps[axis][row] = isOfFile ? stored->GetComponent(row, axis)
                                       : image->GetIndexToPhysicalMatrix()->GetElement(row, axis);
    }
  }
  if (!grid.IsUsable())
  {
    throw Error("The scan has a spacing or orientation that is zero or not finite.");
  }
  return FslFrame(grid);
}

std::vector<scan::Gradient> TableOfField(vtkDataArray* array, std::int64_t volumes)
{
  if (array->GetNumberOfComponents() != 4 || array->GetNumberOfTuples() != volumes)
  {
    throw Error(std::string("The field array ") + GradientsFieldName +
      " must have x, y, z and b for each of the " + std::to_string(volumes) + " volumes, but has " +
      std::to_string(array->GetNumberOfTuples()) + " tuples of " +
      std::to_string(array->GetNumberOfComponents()) + ". Set BValuesFile and BVectorsFile.");
  }
  std::vector<scan::Gradient> table;
  for (vtkIdType volume = 0; volume < volumes; ++volume)
  {
    std::array<double, 4> row{};
    array->GetTuple(volume, row.data());
    table.push_back({ { row[0], row[1], row[2] }, row[3] });
  }
  return table;
}

}

ScanGradients GradientsOf(vtkImageData* image, std::int64_t volumes, const GradientFiles& named,
  const scan::ScanHeader* file, const AxisChange& change, const Monitor& monitor)
{
  if (image->GetFieldData()->HasArray(WarpedFieldName))
  {
    throw Error(
      "The scan has been warped, which turns its gradients differently in each voxel. Fit "
      "the tensors first, and warp those.");
  }
  const bool isNamed = !named.bValues.empty() || !named.bVectors.empty();
  if (vtkDataArray* array = image->GetFieldData()->GetArray(GradientsFieldName); array && !isNamed)
  {
    const std::filesystem::path source = file ? file->path : GradientsFieldName;
    const GradientFiles sources{ source, source };
    return { UsableGradients(TableOfField(array, volumes), sources, change.Of(WorldFrame), monitor),
      sources, WorldFrame };
  }
  const GradientFiles files = CompleteGradientFiles(named, file ? file->path : "");
  if (std::error_code ignored;
      file && file->file && std::filesystem::exists(file->file->path, ignored))
  {
    // This throws if the scan on disk is no longer the one in memory, nor then are its tables.
    const InputFile unchanged(*file->file);
  }
  if (file && file->format == "dicom")
  {
    monitor.Warn(files.bVectors.string() + ": is taken to be in the voxel axes of the DICOM " +
      "images. If a converter wrote it, fit the NIfTI file that came with it, whose axes differ");
  }
  const Frame frame = GradientFrame(image);
  return { ReadGradients(files, volumes, change.Of(frame), monitor), files, frame };
}

}
