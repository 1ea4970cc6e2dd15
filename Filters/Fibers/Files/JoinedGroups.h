#pragma once

#include "Common/Core/Monitor.h"

#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

class vtkAlgorithm;
class vtkMultiProcessController;

namespace tomotract
{

/// A filter that joins tractograms keeps only the groups of the first, but each fiber's GroupTable
/// still tells which of those before `consumer` are its own. This gives a shallow copy of `data`,
/// the input of `consumer`, with all those groups and with FiberIds to match. Groups of one name
/// become one. It gives `data` itself if there is nothing to join, or if a fiber's groups cannot be
/// told. All `ranks` call it.
vtkSmartPointer<vtkDataSet> WithJoinedGroups(vtkAlgorithm* consumer, vtkDataSet* data,
  const Monitor& monitor, vtkMultiProcessController* ranks);

}
