#pragma once

#include "Common/VtkVersions.h"
#include "TomotractFibersModule.h"

#include "Fibers/Core/FiberSet.h"

#include <vtkDataSet.h>
#include <vtkNew.h>

#include <filesystem>
#include <functional>
#include <memory>

/// Compressed fibers as a dataset with one polyline for each, so that stock filters work on them.
/// Points are decoded when they are asked for, and are numbered fiber after fiber.
class TOMOTRACTFIBERS_EXPORT vtkFibletData : public vtkDataSet
{
public:
  static vtkFibletData* New();
  vtkTypeMacro(vtkFibletData, vtkDataSet);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// The file that the fibers were encoded from, if any, and the place in it of the store's first.
  struct Provenance
  {
    std::filesystem::path file;
    std::uint64_t firstFiber = 0;
#ifndef __VTK_WRAP__
    /// If they have been moved since: opens the originals of the store's fibers, moved alike.
    std::function<std::unique_ptr<tomotract::FiberSource>()> openMoved{};
#endif
  };

  void SetFibers(std::shared_ptr<const tomotract::FiberSet> fibers, Provenance provenance);
  /// Never null. Its fibers are the cells.
  const std::shared_ptr<const tomotract::FiberSet>& GetFibers() const;
  /// It may hold more fibers than this dataset does.
  const tomotract::FibletStore& GetStore() const
  {
    return this->GetFibers()->Store();
  }
  const Provenance& GetProvenance() const;

  vtkIdType GetNumberOfPoints() override;
  vtkIdType GetNumberOfCells() override;

#if TOMOTRACT_DATASETS_HAVE_POINTS
  /// These too are decoded only when they are read.
  vtkPoints* GetPoints() override;
#endif
  double* GetPoint(vtkIdType pointId) override;
  void GetPoint(vtkIdType pointId, double x[3]) override;
  using vtkDataSet::GetCell;
  vtkCell* GetCell(vtkIdType cellId) override;
  void GetCell(vtkIdType cellId, vtkGenericCell* cell) override;
  void GetCellBounds(vtkIdType cellId, double bounds[6]) override;
  int GetCellType(vtkIdType cellId) override;
  vtkIdType GetCellSize(vtkIdType cellId) override;
  int GetMaxCellSize() override;
  using vtkDataSet::GetCellPoints;
  void GetCellPoints(vtkIdType cellId, vtkIdList* pointIds) override;
  void GetPointCells(vtkIdType pointId, vtkIdList* cellIds) override;

  using vtkDataSet::FindPoint;
  vtkIdType FindPoint(double x[3]) override;
  vtkIdType FindCell(double x[3], vtkCell* hint, vtkIdType hintId, double tol2, int& subId,
    double pcoords[3], double* weights) override;
  vtkIdType FindCell(double x[3], vtkCell* hint, vtkGenericCell* cell, vtkIdType hintId,
    double tol2, int& subId, double pcoords[3], double* weights) override;

  void ComputeBounds() override;
  unsigned long GetActualMemorySize() override;
  void Initialize() override;
  void CopyStructure(vtkDataSet* source) override;
  void ShallowCopy(vtkDataObject* source) override;
  /// Copies the arrays. The fiblets never change, and stay shared.
  void DeepCopy(vtkDataObject* source) override;

protected:
  vtkFibletData();
  ~vtkFibletData() override;

private:
  struct Geometry;
  void ShareGeometry(vtkDataObject* source);

  std::shared_ptr<Geometry> geometry;
  vtkNew<vtkGenericCell> lastCell;
};
