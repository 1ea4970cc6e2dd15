#pragma once

#include "TomotractOctreeModule.h"

#include <vtkDataObjectAlgorithm.h>

#include <memory>

namespace tomotract
{
namespace octree
{
class Octree;
}
namespace scan
{
class ScanSource;
}
}

/// The base of the sources and filters that give an octree.
class TOMOTRACTOCTREE_EXPORT vtkOctreeAlgorithm : public vtkDataObjectAlgorithm
{
public:
  vtkTypeMacro(vtkOctreeAlgorithm, vtkDataObjectAlgorithm);

  /// For a writer. Null, unless the output is one of several volumes and the user has chosen none.
  /// Then it is all of them, or it throws Error if they cannot be had.
  virtual std::shared_ptr<const tomotract::scan::ScanSource> OpenAllVolumes() { return nullptr; }

protected:
  vtkOctreeAlgorithm() = default;

  using OctreePointer = std::shared_ptr<const tomotract::octree::Octree>;

  /// May throw. That is reported once, and leaves the output empty. A request for another piece
  /// does not call it again.
  virtual OctreePointer Produce(double time) = 0;

  int FillOutputPortInformation(int port, vtkInformation* info) override;
  int RequestDataObject(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  OctreePointer product;
  vtkMTimeType productMTime = 0;
  double productTime = 0;
};
