#pragma once

#include "vtkOctreeAlgorithm.h"

#include <memory>
#include <string>

/// Makes an octree of an image, which it streams where it can, or of another octree.
class TOMOTRACTOCTREE_EXPORT vtkBuildOctree : public vtkOctreeAlgorithm
{
public:
  static vtkBuildOctree* New();
  vtkTypeMacro(vtkBuildOctree, vtkOctreeAlgorithm);

  /// With -1 it is the first, but a store is not written from one of several.
  vtkSetMacro(Component, int);
  /// In voxels along each axis.
  vtkSetMacro(BrickSize, int);
  /// Unless this is empty, the octree is written to that store and read from there.
  void SetStorePath(const char* path);
  /// If this is StorePath, and this object has not tried to write there, the filter comes from a
  /// state. Then it builds its octree as if it had no StorePath.
  void SetWrittenStore(const char* path);

  std::shared_ptr<const tomotract::scan::ScanSource> OpenAllVolumes() override;

protected:
  vtkBuildOctree();
  ~vtkBuildOctree() override;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestUpdateExtent(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  OctreePointer Produce(double time) override;

private:
  struct Store;

  bool MayWrite(vtkMTimeType changed);

  int Component = -1;
  int BrickSize = 64;
  /// Of the input of the last octree that was built in memory.
  std::int64_t components = 1;
  std::string StorePath;
  std::string WrittenStore;
  std::string triedPath;
  /// Null if there is no StorePath.
  std::unique_ptr<Store> store;
};
