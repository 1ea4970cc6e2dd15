#include "vtkBrickOctree.h"

#include "Common/MeaningFields.h"
#include "ImageGeometry.h"
#include "OctreeFields.h"
#include "VoxelArray.h"

#include <vtkGenericCell.h>
#include <vtkImageData.h>
#include <vtkMath.h>
#include <vtkMatrix3x3.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPoints.h>

using namespace tomotract;
using namespace tomotract::octree;

namespace
{

/// Halves the pieces, and the bricks along the longest side, until one piece is left.
VoxelRange ShareOf(const Level& level, int piece, int pieces)
{
  VoxelRange box{ {}, level.BrickCounts() };
  while (pieces > 1)
  {
    const int axis =
      std::max({ 2, 1, 0 }, [&box](int one, int other) { return box.Size(one) < box.Size(other); });
    const int lower = pieces / 2;
    const std::int64_t cut = box.first[axis] + (box.Size(axis) * lower + pieces / 2) / pieces;
    const bool isLower = piece < lower;
    (isLower ? box.end : box.first)[axis] = cut;
    piece -= isLower ? 0 : lower;
    pieces = isLower ? lower : pieces - lower;
  }
  for (int axis = 0; axis < 3; ++axis)
  {
    box.first[axis] = std::min(box.first[axis] * level.brickSize[axis], level.grid.size[axis]);
    box.end[axis] = std::min(box.end[axis] * level.brickSize[axis], level.grid.size[axis]);
  }
  return box;
}

}

vtkStandardNewMacro(vtkBrickOctree);

vtkBrickOctree::vtkBrickOctree() = default;
vtkBrickOctree::~vtkBrickOctree() = default;

void vtkBrickOctree::PrintSelf(ostream& os, vtkIndent indent)
{
  // vtkDataSet would count the points.
  this->vtkDataObject::PrintSelf(os, indent); // NOLINT(bugprone-parent-virtual-call)
  os << indent << "Octree: " << (this->octree ? this->octree->Header().name : "(none)") << "\n";
}

void vtkBrickOctree::SetOctree(const std::shared_ptr<const Octree>& source, int piece, int pieces)
{
  this->Initialize();
  if (!source)
  {
    return;
  }
  const Level& finest = source->Header().levels.front();
  this->octree = source;
  this->share = ShareOf(finest, piece, pieces);
  if (piece == 0)
  {
    PlaceImage(finest.grid, { {}, finest.grid.size }, this->lattice);
  }
  this->GetPointData()->SetScalars(NewVoxelArray(source, piece == 0));
  AddOctreeFields(source->Header(), this->GetFieldData());
}

std::shared_ptr<const Octree> vtkBrickOctree::GetOctree() const
{
  return OctreeOfArray(this->PointData->GetArray(IntensityName)) == this->octree.get()
    ? this->octree
    : nullptr;
}

vtkIdType vtkBrickOctree::GetNumberOfElements(int type)
{
  if (type != POINT && type != CELL)
  {
    return this->Superclass::GetNumberOfElements(type);
  }
  return this->isCopy && this->lattice->GetNumberOfPoints() > MaxVisitedVoxels
    ? 1
    : this->lattice->GetNumberOfElements(type);
}

bool vtkBrickOctree::IsVisitable()
{
  if (this->lattice->GetNumberOfPoints() <= MaxVisitedVoxels)
  {
    return true;
  }
  vtkErrorMacro(<< TooLargeToVisit(this->octree->Header()));
  return false;
}

vtkIdType vtkBrickOctree::GetNumberOfPoints()
{
  return this->IsVisitable() ? this->lattice->GetNumberOfPoints() : 0;
}

vtkIdType vtkBrickOctree::GetNumberOfCells()
{
  return this->IsVisitable() ? this->lattice->GetNumberOfCells() : 0;
}

#if TOMOTRACT_DATASETS_HAVE_POINTS
vtkPoints* vtkBrickOctree::GetPoints()
{
  return this->lattice->GetPoints();
}
#endif

double* vtkBrickOctree::GetPoint(vtkIdType pointId)
{
  return this->lattice->GetPoint(pointId);
}

void vtkBrickOctree::GetPoint(vtkIdType pointId, double x[3])
{
  this->lattice->GetPoint(pointId, x);
}

vtkCell* vtkBrickOctree::GetCell(vtkIdType cellId)
{
  this->GetCell(cellId, this->lastCell);
  return this->lastCell->GetRepresentativeCell();
}

void vtkBrickOctree::GetCell(vtkIdType cellId, vtkGenericCell* cell)
{
  cell->SetCellType(this->GetCellType(cellId));
  this->GetCellPoints(cellId, cell->PointIds);
  cell->Points->SetNumberOfPoints(cell->PointIds->GetNumberOfIds());
  for (vtkIdType corner = 0; corner < cell->PointIds->GetNumberOfIds(); ++corner)
  {
    double x[3];
    this->lattice->GetPoint(cell->PointIds->GetId(corner), x);
    cell->Points->SetPoint(corner, x);
  }
}

int vtkBrickOctree::GetCellType(vtkIdType cellId)
{
  // VTK takes the sides of voxels and pixels to run along the world's axes.
  const int type = this->lattice->GetCellType(cellId);
  if (this->lattice->GetDirectionMatrix()->IsIdentity())
  {
    return type;
  }
  return type == VTK_VOXEL ? VTK_HEXAHEDRON : type == VTK_PIXEL ? VTK_QUAD : type;
}

void vtkBrickOctree::GetCellPoints(vtkIdType cellId, vtkIdList* pointIds)
{
  this->lattice->GetCellPoints(cellId, pointIds);
  if (!this->lattice->GetDirectionMatrix()->IsIdentity())
  {
    for (vtkIdType corner = 2; corner < pointIds->GetNumberOfIds(); corner += 4)
    {
      std::swap(*pointIds->GetPointer(corner), *pointIds->GetPointer(corner + 1));
    }
  }
}

void vtkBrickOctree::GetPointCells(vtkIdType pointId, vtkIdList* cellIds)
{
  this->lattice->GetPointCells(pointId, cellIds);
}

vtkIdType vtkBrickOctree::FindPoint(double x[3])
{
  return this->lattice->FindPoint(x);
}

vtkIdType vtkBrickOctree::FindCell(double x[3], vtkCell* hint, vtkIdType hintId, double tol2,
  int& subId, double pcoords[3], double* weights)
{
  return this->FindCell(x, hint, nullptr, hintId, tol2, subId, pcoords, weights);
}

vtkIdType vtkBrickOctree::FindCell(double x[3], vtkCell*, vtkGenericCell* cell, vtkIdType,
  double tol2, int& subId, double pcoords[3], double* weights)
{
  const vtkIdType count = this->lattice->GetNumberOfPoints();
  const vtkIdType cellId = count == 0 || count > MaxVisitedVoxels
    ? -1
    : this->lattice->FindCell(x, nullptr, -1, tol2, subId, pcoords, weights);
  if (cellId >= 0)
  {
    cell = cell ? cell : this->lastCell.Get();
    this->GetCell(cellId, cell);
    if (weights)
    {
      cell->InterpolateFunctions(pcoords, weights);
    }
  }
  return cellId;
}

void vtkBrickOctree::ComputeBounds()
{
  if (!this->octree)
  {
    vtkMath::UninitializeBounds(this->Bounds);
    return;
  }
  const auto bounds = this->octree->Header().levels.front().grid.Bounds();
  for (std::size_t side = 0; side < 6; ++side)
  {
    this->Bounds[side] = (side % 2 == 0 ? bounds.low : bounds.high)[side / 2];
  }
}

void vtkBrickOctree::Initialize()
{
  this->Superclass::Initialize();
  this->ShareStructure(nullptr);
}

void vtkBrickOctree::ShareStructure(vtkDataObject* source)
{
  const vtkBrickOctree* other = vtkBrickOctree::SafeDownCast(source);
  this->octree = other ? other->octree : nullptr;
  this->isCopy = other != nullptr;
  this->share = other ? other->share : VoxelRange();
  this->lattice->CopyStructure(other ? other->lattice.Get() : vtkNew<vtkImageData>().Get());
  this->Modified();
}

void vtkBrickOctree::CopyStructure(vtkDataSet* source)
{
  this->ShareStructure(source);
}

void vtkBrickOctree::ShallowCopy(vtkDataObject* source)
{
  this->ShareStructure(source);
  this->Superclass::ShallowCopy(source);
}

void vtkBrickOctree::DeepCopy(vtkDataObject* source)
{
  vtkNew<vtkBrickOctree> rest;
  rest->ShallowCopy(source);
  vtkSmartPointer<vtkDataArray> voxels;
  if (rest->GetOctree())
  {
    voxels = rest->GetPointData()->GetArray(IntensityName);
    rest->GetPointData()->RemoveArray(IntensityName);
  }
  this->ShareStructure(rest);
  this->Superclass::DeepCopy(rest);
  if (voxels)
  {
    this->GetPointData()->AddArray(voxels);
    this->GetPointData()->SetActiveScalars(IntensityName);
  }
}
