#pragma once

#include "Common/VtkVersions.h"
#include "TomotractOctreeModule.h"

#include "Octree/Core/Octree.h"

#include <vtkDataSet.h>
#include <vtkNew.h>

#include <memory>

class vtkImageData;

/// An octree in the pipeline. As a dataset it is the image of level 0, whose point array Intensity
/// reads bricks when it is asked for values. Its field data are listed in OctreeFields.h.
///
/// Stock filters visit every voxel. So the GUI is told that this is no dataset, and disables them.
/// A script that applies one gets the true result up to MaxVisitedVoxels, and an error beyond.
class TOMOTRACTOCTREE_EXPORT vtkBrickOctree : public vtkDataSet
{
public:
  static vtkBrickOctree* New();
  vtkTypeMacro(vtkBrickOctree, vtkDataSet);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// As a dataset, piece 0 has every point and cell, and the others have none.
  void SetOctree(
    const std::shared_ptr<const tomotract::octree::Octree>& octree, int piece = 0, int pieces = 1);
  /// The whole octree, in every piece. Null if there is none, or if a filter has taken away or
  /// replaced Intensity.
  std::shared_ptr<const tomotract::octree::Octree> GetOctree() const;
  /// This piece's voxels of level 0: a box of whole bricks, cut at the border. The pieces' shares
  /// cover the level and do not overlap. A share is empty if there are too few bricks.
  const tomotract::VoxelRange& GetShare() const { return this->share; }

  /// This piece's points and cells, without arrays.
  vtkImageData* GetLattice() const { return this->lattice; }

  int GetDataObjectType() override { return VTK_DATA_OBJECT; }
  /// The true counts, which ParaView gathers from a producer's own output. Filters get copies of
  /// that, and some allocate by these counts, so beyond MaxVisitedVoxels a copy gives 1.
  vtkIdType GetNumberOfElements(int type) override;
  /// Beyond MaxVisitedVoxels these two report an error and give 0, which stops a stock filter.
  vtkIdType GetNumberOfPoints() override;
  vtkIdType GetNumberOfCells() override;

#if TOMOTRACT_DATASETS_HAVE_POINTS
  vtkPoints* GetPoints() override;
#endif
  double* GetPoint(vtkIdType pointId) override;
  void GetPoint(vtkIdType pointId, double x[3]) override;
  using vtkDataSet::GetCell;
  vtkCell* GetCell(vtkIdType cellId) override;
  void GetCell(vtkIdType cellId, vtkGenericCell* cell) override;
  int GetCellType(vtkIdType cellId) override;
  int GetMaxCellSize() override
  {
    return 8;
  }
  using vtkDataSet::GetCellPoints;
  void GetCellPoints(vtkIdType cellId, vtkIdList* pointIds) override;
  void GetPointCells(vtkIdType pointId, vtkIdList* cellIds) override;

  using vtkDataSet::FindPoint;
  vtkIdType FindPoint(double x[3]) override;
  vtkIdType FindCell(double x[3], vtkCell* hint, vtkIdType hintId, double tol2, int& subId,
    double pcoords[3], double* weights) override;
  vtkIdType FindCell(double x[3], vtkCell* hint, vtkGenericCell* cell, vtkIdType hintId,
    double tol2, int& subId, double pcoords[3], double* weights) override;

  /// Those of all the voxels' centers, in every piece.
  void ComputeBounds() override;
  void Initialize() override;
  void CopyStructure(vtkDataSet* source) override;
  void ShallowCopy(vtkDataObject* source) override;
  /// The voxels never change, and stay shared.
  void DeepCopy(vtkDataObject* source) override;

protected:
  vtkBrickOctree();
  ~vtkBrickOctree() override;

private:
  void ShareStructure(vtkDataObject* source);
  bool IsVisitable();

  std::shared_ptr<const tomotract::octree::Octree> octree;
  tomotract::VoxelRange share;
  bool isCopy = false;
  /// The points and cells. It has no arrays.
  vtkNew<vtkImageData> lattice;
  vtkNew<vtkGenericCell> lastCell;
};
