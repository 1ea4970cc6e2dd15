#pragma once

#include "Common/Core/Monitor.h"
#include "Fibers/Core/FibletSource.h"

#include <vtkType.h>

class vtkDataSet;
class vtkFibletData;

/// Datasets as streams. Each must outlive its stream. Arrays that no file can hold, such as those
/// of text, are left out with a warning.
namespace tomotract
{

enum class ExportedArrays
{
  None,
  WithoutGroups,
  All,
};

/// The points of `cells`, less `origin`, times `scale`. Reading throws Error at a point that is not
/// finite.
std::unique_ptr<FiberSource> ExportPolylines(vtkDataSet* data, std::vector<vtkIdType> cells,
  const Origin& origin, ExportedArrays arrays, const Monitor& monitor, double scale = 1);

std::unique_ptr<FibletSource> ExportFiblets(
  vtkFibletData* data, ExportedArrays arrays, const Monitor& monitor);

}
