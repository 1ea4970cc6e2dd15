#pragma once

#include "Common/Core/Monitor.h"
#include "Fibers/Core/FibletSource.h"

#include <vtkSmartPointer.h>
#include <vtkType.h>

class vtkDataSet;
class vtkMultiProcessController;

/// With `ranks`, which must then all call, these judge the pieces of all as one dataset.
namespace tomotract
{

/// The ids of the lines and polylines of a dataset. Warns if it has other cells too, and throws
/// Error if it has only others.
std::vector<vtkIdType> FindPolylines(
  vtkDataSet* data, const Monitor& monitor, vtkMultiProcessController* ranks = nullptr);

/// Zero if the points are floats, which need no origin to be exact; else the middle of the bounds
/// on each axis on which the data is far from zero.
Origin ChooseOrigin(vtkDataSet* data, vtkMultiProcessController* ranks = nullptr);

constexpr double UsualToleranceShare = 1e-4;

/// A share of the diagonal of the bounds.
double AutomaticTolerance(vtkDataSet* data, double share, vtkMultiProcessController* ranks);

/// Stock filters such as Clip cut a fiber into its segments. This joins those that follow each
/// other, and gives `data` itself if there are none.
vtkSmartPointer<vtkDataSet> WithJoinedSegments(vtkDataSet* data);

}
