#include "vtkFibletData.h"

#include "Fibers/Core/FibletLocator.h"

#include <vtkGenericCell.h>
#include <vtkMath.h>
#include <vtkObjectFactory.h>
#include <vtkPoints.h>

#if TOMOTRACT_DATASETS_HAVE_POINTS
#include <vtkImplicitArray.h>
#endif

#include <atomic>
#include <mutex>
#include <numeric>

using namespace tomotract;

/// What copies of a dataset share.
struct vtkFibletData::Geometry
{
  const FibletLocator& Locator()
  {
    std::call_once(this->locatorBuilt, [this] { this->locator.emplace(*this->fibers); });
    return *this->locator;
  }

  Vector WithoutOrigin(const double x[3]) const
  {
    const Origin& origin = this->fibers->Store().WorldOrigin();
    return { x[0] - origin[0], x[1] - origin[1], x[2] - origin[2] };
  }

  void AddOrigin(const Point& point, double x[3]) const
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      x[axis] = this->fibers->Store().WorldOrigin()[axis] + point[axis];
    }
  }

  static inline std::atomic<std::uint64_t> lastSerial = 0;
  /// Tells geometries apart in caches. An address could be used twice.
  const std::uint64_t serial = ++lastSerial;
  std::shared_ptr<const FiberSet> fibers = std::make_shared<FiberSet>();
  Provenance provenance;
  std::once_flag locatorBuilt;
  std::optional<FibletLocator> locator;
  std::once_flag pointsMade;
  vtkSmartPointer<vtkPoints> points;
};

namespace
{

/// Filters ask for points in order, so the fiblet that a thread decoded last serves many calls.
struct DecodedRun
{
  void Load(const FiberSet& fibers, std::uint64_t point)
  {
    const std::uint64_t index = fibers.FiberOfPoint(point);
    const FiberRef fiber = fibers.Fiber(index);
    const FibletBlock& block = fiber.block;
    // From a point of the block to a point of the set. It may wrap around.
    const std::uint64_t shift = fibers.FirstPoint(index) - block.starts[fiber.index].point;
    const auto after = std::partition_point(block.codings.begin() + fiber.FirstRecord(),
      block.codings.begin() + fiber.EndRecord() + 1,
      [&](const FibletCoding& coding) { return coding.firstPoint <= point - shift; });
    const auto record = static_cast<std::uint32_t>(after - block.codings.begin() - 1);
    const FibletCoding& coding = block.codings[record];
    this->first = coding.firstPoint + shift;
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
  os << indent << "Tolerance: " << this->GetStore().Tolerance() << "\n";
}

void vtkFibletData::SetFibers(std::shared_ptr<const FiberSet> fibers, Provenance provenance)
{
  this->geometry = std::make_shared<Geometry>();
  this->geometry->fibers = std::move(fibers);
  this->geometry->provenance = std::move(provenance);
  this->Modified();
}

const std::shared_ptr<const FiberSet>& vtkFibletData::GetFibers() const
{
  return this->geometry->fibers;
}

const vtkFibletData::Provenance& vtkFibletData::GetProvenance() const
{
  return this->geometry->provenance;
}

vtkIdType vtkFibletData::GetNumberOfPoints()
{
  return static_cast<vtkIdType>(this->GetFibers()->PointCount());
}

vtkIdType vtkFibletData::GetNumberOfCells()
{
  return static_cast<vtkIdType>(this->GetFibers()->FiberCount());
}

#if TOMOTRACT_DATASETS_HAVE_POINTS
vtkPoints* vtkFibletData::GetPoints()
{
  struct Coordinates
  {
    double operator()(vtkIdType index) const { return this->data->GetPoint(index / 3)[index % 3]; }
    vtkSmartPointer<vtkFibletData> data;
  };
  std::call_once(this->geometry->pointsMade,
    [this]
    {
      // With a geometry of its own, as the points may outlive this one, which owns them.
      const auto source = vtkSmartPointer<vtkFibletData>::New();
      source->SetFibers(this->GetFibers(), {});
      vtkNew<vtkImplicitArray<Coordinates>> coordinates;
      coordinates->ConstructBackend(Coordinates{ source });
      coordinates->SetNumberOfComponents(3);
      coordinates->SetNumberOfTuples(this->GetNumberOfPoints());
      this->geometry->points = vtkSmartPointer<vtkPoints>::New();
      this->geometry->points->SetData(coordinates);
    });
  return this->geometry->points;
}
#endif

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
    if (point >= this->GetFibers()->PointCount())
    {
      vtkErrorMacro("There is no point " << pointId << ".");
      std::fill_n(x, 3, vtkMath::Nan());
      return;
    }
    run.Load(*this->GetFibers(), point);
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
  this->GetFibers()->Fiber(cellId).Decode(points);
  Box box;
  for (const Point& point : points)
  {
    box.Add(point);
  }
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    bounds[2 * axis] = this->GetStore().WorldOrigin()[axis] + box.low[axis];
    bounds[2 * axis + 1] = this->GetStore().WorldOrigin()[axis] + box.high[axis];
  }
}

int vtkFibletData::GetCellType(vtkIdType cellId)
{
  // Stock filters read two points of any polyline, whether it has them or not.
  constexpr int types[] = { VTK_EMPTY_CELL, VTK_POLY_VERTEX, VTK_LINE, VTK_POLY_LINE };
  return types[std::min<vtkIdType>(this->GetCellSize(cellId), 3)];
}

vtkIdType vtkFibletData::GetCellSize(vtkIdType cellId)
{
  if (cellId < 0 || cellId >= this->GetNumberOfCells())
  {
    return 0;
  }
  return this->GetFibers()->Fiber(cellId).PointCount();
}

int vtkFibletData::GetMaxCellSize()
{
  std::uint32_t most = 0;
  for (std::uint64_t fiber = 0; fiber < this->GetFibers()->FiberCount(); ++fiber)
  {
    most = std::max(most, this->GetFibers()->Fiber(fiber).PointCount());
  }
  return static_cast<int>(most);
}

void vtkFibletData::GetCellPoints(vtkIdType cellId, vtkIdList* pointIds)
{
  pointIds->SetNumberOfIds(this->GetCellSize(cellId));
  if (pointIds->GetNumberOfIds() > 0)
  {
    std::iota(pointIds->begin(), pointIds->end(),
      static_cast<vtkIdType>(this->GetFibers()->FirstPoint(cellId)));
  }
}

void vtkFibletData::GetPointCells(vtkIdType pointId, vtkIdList* cellIds)
{
  cellIds->Reset();
  if (pointId >= 0 && pointId < this->GetNumberOfPoints())
  {
    cellIds->InsertNextId(static_cast<vtkIdType>(this->GetFibers()->FiberOfPoint(pointId)));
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
  const Box& box = this->GetFibers()->Bounds();
  vtkMath::UninitializeBounds(this->Bounds);
  for (std::size_t axis = 0; axis < 3 && !box.IsEmpty(); ++axis)
  {
    this->Bounds[2 * axis] = this->GetStore().WorldOrigin()[axis] + box.low[axis];
    this->Bounds[2 * axis + 1] = this->GetStore().WorldOrigin()[axis] + box.high[axis];
  }
  this->ComputeTime.Modified();
}

unsigned long vtkFibletData::GetActualMemorySize()
{
  return this->Superclass::GetActualMemorySize() + (this->GetFibers()->MemorySize() + 1023) / 1024;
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
