#pragma once

#include "Octree/Core/Octree.h"

#include <memory>

class vtkAlgorithm;
class vtkAlgorithmOutput;
class vtkDataObject;
class vtkInformation;

/// What the consumers of octrees share.
namespace tomotract::octree
{

/// Null if `data` is no vtkBrickOctree, or has no octree.
std::shared_ptr<const Octree> FindOctree(vtkDataObject* data);

/// Where the first input comes from, past the filter that ParaView puts behind every source.
vtkAlgorithmOutput* ProducerOf(vtkAlgorithm* consumer);

/// Every piece holds the whole octree. So a filter asks for the piece that the views ask for,
/// whichever it is making itself, and leaves its input as they expect it.
void RequestShareOfRank(vtkInformation* info);

/// Brings the first input of `consumer` up to date, from within one of its passes.
void UpdateInput(vtkAlgorithm* consumer, vtkInformation* request);

}
