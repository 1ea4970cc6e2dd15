#include "vtkFibletData.h"

#include "Fibers/Core/FibletLocator.h"

#include <vtkGenericCell.h>
#include <vtkMath.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPoints.h>

#include <atomic>
#include <mutex>
#include <numeric>

using namespace tomotract;

/// What copies of a dataset share.
struct vtkFibletData::Geometry
{
  const FibletLocator& Locator()
  {
    std::call_once(this->locatorBuilt, [this] { this->locator.emplace(*this->store); });
    return *this->locator;
  }

  FibletLocator::Position WithoutOrigin(const double x[3]) const
  {
    const Origin& origin = this->store->WorldOrigin();
    return { x[0] - origin[0], x[1] - origin[1], x[2] - origin[2] };
  }

  void AddOrigin(const Point& point, double x[3]) const
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      x[axis] = this->store->WorldOrigin()[axis] + point[axis];
    }
  }

  static inline std::atomic<std::uint64_t> lastSerial = 0;
  /// Tells geometries apart in caches. An address could be used twice.
  const std::uint64_t serial = ++lastSerial;
  std::shared_ptr<const FibletStore> store = std::make_shared<FibletStore>();
  Provenance provenance;
  std::once_flag locatorBuilt;
  std::optional<FibletLocator> locator;
};

namespace
{

std::uint32_t RecordOfPoint(const FibletBlock& block, std::uint32_t point)
{
  const auto after = std::partition_point(block.codings.begin(), block.codings.end(),
    [point](const FibletCoding& coding) { return coding.firstPoint <= point; });
  return static_cast<std::uint32_t>(after - block.codings.begin() - 1);
}

/// Filters ask for points in order, so the fiblet that a thread decoded last serves many calls.
struct DecodedRun
{
  void Load(const FibletStore& store, std::uint64_t point)
  {
    const auto [blockIndex, index] = store.FindPoint(point);
    const FibletBlock& block = store.Block(blockIndex);
    const std::uint32_t record = RecordOfPoint(block, index);
    const FibletCoding& coding = block.codings[record];
    this->first = store.FirstPoint(blockIndex) + coding.firstPoint;
    this->count = std::max<std::uint64_t>(coding.segments, 1);
    if (coding.segments > 0)
    {
      DecodeFiblet(block.Fiblet(record), this->points);
      return;
    }
    for (int axis = 0; axis < 3; ++axis)
    {
      this->points.axis[axis][0] = block.anchors[record].point[axis];
    }
  }

  FibletPoints points;
  std::uint64_t serial;
  std::uint64_t first;
  std::uint64_t count;
};

}

vtkStandardNewMacro(vtkFibletData);

vtkFibletData::vtkFibletData()
  : geometry(std::make_shared<Geometry>())
{
}

vtkFibletData::~vtkFibletData() = default;

void vtkFibletData::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Tolerance: " << this->GetStore()->Tolerance() << "\n";
}

void vtkFibletData::SetStore(std::shared_ptr<const FibletStore> store, Provenance provenance)
{
  this->geometry = std::make_shared<Geometry>();
  this->geometry->store = std::move(store);
  this->geometry->provenance = std::move(provenance);
  this->Modified();
}

const std::shared_ptr<const FibletStore>& vtkFibletData::GetStore() const
{
  return this->geometry->store;
}

const vtkFibletData::Provenance& vtkFibletData::GetProvenance() const
{
  return this->geometry->provenance;
}

void vtkFibletData::DecodeCell(vtkIdType cellId, std::vector<Point>& points) const
{
  const auto [block, fiber] = this->GetStore()->FindFiber(cellId);
  points.resize(this->GetStore()->Block(block).PointCount(fiber));
  DecodeFiber(this->GetStore()->Block(block), fiber, points);
}

vtkIdType vtkFibletData::GetNumberOfPoints()
{
  return static_cast<vtkIdType>(this->GetStore()->PointCount());
}

vtkIdType vtkFibletData::GetNumberOfCells()
{
  return static_cast<vtkIdType>(this->GetStore()->FiberCount());
}

vtkIdType vtkFibletData::GetNumberOfElements(int type)
{
  if (type == POINT && this->GetNumberOfPoints() > MaxCountedPoints &&
    this->GetPointData()->GetNumberOfArrays() == 0)
  {
    return 0;
  }
  return this->Superclass::GetNumberOfElements(type);
}

double* vtkFibletData::GetPoint(vtkIdType pointId)
{
  thread_local double x[3];
  this->GetPoint(pointId, x);
  return x;
}

void vtkFibletData::GetPoint(vtkIdType pointId, double x[3])
{
  thread_local DecodedRun threadRun{};
  DecodedRun& run = threadRun;
  const auto point = static_cast<std::uint64_t>(pointId);
  if (run.serial != this->geometry->serial || point - run.first >= run.count)
  {
    if (point >= this->GetStore()->PointCount())
    {
      vtkErrorMacro("There is no point " << pointId << ".");
      std::fill_n(x, 3, vtkMath::Nan());
      return;
    }
    run.Load(*this->GetStore(), point);
    run.serial = this->geometry->serial;
  }
  this->geometry->AddOrigin(run.points[point - run.first], x);
}

vtkCell* vtkFibletData::GetCell(vtkIdType cellId)
{
  this->GetCell(cellId, this->lastCell);
  return this->lastCell->GetRepresentativeCell();
}

void vtkFibletData::GetCell(vtkIdType cellId, vtkGenericCell* cell)
{
  cell->SetCellType(this->GetCellType(cellId));
  this->GetCellPoints(cellId, cell->PointIds);
  const vtkIdType count = cell->PointIds->GetNumberOfIds();
  cell->Points->SetNumberOfPoints(count);
  for (vtkIdType index = 0; index < count; ++index)
  {
    double x[3];
    this->vtkFibletData::GetPoint(cell->PointIds->GetId(index), x);
    cell->Points->SetPoint(index, x);
  }
}

void vtkFibletData::GetCellBounds(vtkIdType cellId, double bounds[6])
{
  vtkMath::UninitializeBounds(bounds);
  if (this->GetCellSize(cellId) == 0)
  {
    return;
  }
  std::vector<Point> points;
  this->DecodeCell(cellId, points);
  Box box;
  for (const Point& point : points)
  {
    box.Add(point);
  }
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    bounds[2 * axis] = this->GetStore()->WorldOrigin()[axis] + box.low[axis];
    bounds[2 * axis + 1] = this->GetStore()->WorldOrigin()[axis] + box.high[axis];
  }
}

int vtkFibletData::GetCellType(vtkIdType cellId)
{
  if (cellId < 0 || cellId >= this->GetNumberOfCells())
  {
    return VTK_EMPTY_CELL;
  }
  // As vtkPolyData has it, so that filters treat both alike.
  return this->GetCellSize(cellId) == 2 ? VTK_LINE : VTK_POLY_LINE;
}

vtkIdType vtkFibletData::GetCellSize(vtkIdType cellId)
{
  if (cellId < 0 || cellId >= this->GetNumberOfCells())
  {
    return 0;
  }
  const auto [block, fiber] = this->GetStore()->FindFiber(cellId);
  return this->GetStore()->Block(block).PointCount(fiber);
}

int vtkFibletData::GetMaxCellSize()
{
  std::uint32_t most = 0;
  for (std::size_t index = 0; index < this->GetStore()->BlockCount(); ++index)
  {
    const FibletBlock& block = this->GetStore()->Block(index);
    for (std::uint32_t fiber = 0; fiber < block.FiberCount(); ++fiber)
    {
      most = std::max(most, block.PointCount(fiber));
    }
  }
  return static_cast<int>(most);
}

void vtkFibletData::GetCellPoints(vtkIdType cellId, vtkIdList* pointIds)
{
  pointIds->SetNumberOfIds(this->GetCellSize(cellId));
  if (pointIds->GetNumberOfIds() > 0)
  {
    const FibletStore& store = *this->GetStore();
    const auto [block, fiber] = store.FindFiber(cellId);
    std::iota(pointIds->begin(), pointIds->end(),
      static_cast<vtkIdType>(store.FirstPoint(block) + store.Block(block).starts[fiber].point));
  }
}

void vtkFibletData::GetPointCells(vtkIdType pointId, vtkIdList* cellIds)
{
  cellIds->Reset();
  if (pointId >= 0 && pointId < this->GetNumberOfPoints())
  {
    const FibletStore& store = *this->GetStore();
    const auto [index, point] = store.FindPoint(pointId);
    const FibletBlock& block = store.Block(index);
    cellIds->InsertNextId(static_cast<vtkIdType>(
      store.FirstFiber(index) + block.codings[RecordOfPoint(block, point)].fiber));
  }
}

vtkIdType vtkFibletData::FindPoint(double x[3])
{
  const auto point = this->geometry->Locator().NearestPoint(this->geometry->WithoutOrigin(x));
  return point ? static_cast<vtkIdType>(*point) : -1;
}

vtkIdType vtkFibletData::FindCell(double x[3], vtkCell* hint, vtkIdType hintId, double tol2,
  int& subId, double pcoords[3], double* weights)
{
  return this->FindCell(x, hint, nullptr, hintId, tol2, subId, pcoords, weights);
}

vtkIdType vtkFibletData::FindCell(double x[3], vtkCell*, vtkGenericCell* cell, vtkIdType,
  double tol2, int& subId, double pcoords[3], double* weights)
{
  if (!cell)
  {
    cell = this->lastCell;
  }
  const auto evaluate = [&](vtkIdType cellId)
  {
    this->GetCell(cellId, cell);
    double closest[3];
    double squared = 0;
    const bool beside = cell->GetNumberOfPoints() > 1 &&
      cell->EvaluatePosition(x, closest, subId, pcoords, squared, weights) == 1;
    return beside ? squared : VTK_DOUBLE_MAX;
  };
  vtkIdType nearest = -1;
  double least = VTK_DOUBLE_MAX;
  for (const std::uint64_t fiber :
    this->geometry->Locator().FibersNear(this->geometry->WithoutOrigin(x), std::sqrt(tol2)))
  {
    if (const double squared = evaluate(static_cast<vtkIdType>(fiber));
        squared <= tol2 && squared < least)
    {
      least = squared;
      nearest = static_cast<vtkIdType>(fiber);
    }
  }
  if (nearest >= 0)
  {
    evaluate(nearest);
  }
  return nearest;
}

void vtkFibletData::ComputeBounds()
{
  if (this->GetMTime() <= this->ComputeTime)
  {
    return;
  }
  const Box& box = this->GetStore()->Bounds();
  vtkMath::UninitializeBounds(this->Bounds);
  for (std::size_t axis = 0; axis < 3 && !box.IsEmpty(); ++axis)
  {
    this->Bounds[2 * axis] = this->GetStore()->WorldOrigin()[axis] + box.low[axis];
    this->Bounds[2 * axis + 1] = this->GetStore()->WorldOrigin()[axis] + box.high[axis];
  }
  this->ComputeTime.Modified();
}

unsigned long vtkFibletData::GetActualMemorySize()
{
  return this->Superclass::GetActualMemorySize() + (this->GetStore()->MemorySize() + 1023) / 1024;
}

void vtkFibletData::Initialize()
{
  this->Superclass::Initialize();
  this->ShareGeometry(nullptr);
}

void vtkFibletData::ShareGeometry(vtkDataObject* source)
{
  const vtkFibletData* fiblets = vtkFibletData::SafeDownCast(source);
  this->geometry = fiblets ? fiblets->geometry : std::make_shared<Geometry>();
  this->Modified();
}

void vtkFibletData::CopyStructure(vtkDataSet* source)
{
  this->ShareGeometry(source);
}

void vtkFibletData::ShallowCopy(vtkDataObject* source)
{
  this->ShareGeometry(source);
  this->Superclass::ShallowCopy(source);
}

void vtkFibletData::DeepCopy(vtkDataObject* source)
{
  this->ShareGeometry(source);
  this->Superclass::DeepCopy(source);
}
