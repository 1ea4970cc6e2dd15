#include "FiberExport.h"

#include "Common/ArrayConversion.h"
#include "Common/Core/Errors.h"
#include "Fibers/DerivedArrays.h"
#include "Fibers/vtkFibletData.h"
#include "HeaderFields.h"

#include <vtkCellData.h>
#include <vtkIdList.h>
#include <vtkPointData.h>

#include <numeric>

namespace tomotract
{
namespace
{

/// The arrays of the cells or of the points that go into a file.
class ArrayColumns
{
public:
  ArrayColumns() = default;
  ArrayColumns(vtkFieldData* fields, vtkIdType tuples, const Monitor& monitor)
  {
    for (int index = 0; index < fields->GetNumberOfArrays(); ++index)
    {
      vtkAbstractArray* array = fields->GetAbstractArray(index);
      const std::optional<std::string> name = StoredName(array);
      if (!name)
      {
        continue;
      }
      std::optional<ArrayLayout> layout = LayoutOf(array);
      if (!layout || array->GetNumberOfTuples() < tuples)
      {
        monitor.Warn("The array \"" + *name + "\" is left out: it " +
          (layout ? "is too short." : "does not hold numbers."));
        continue;
      }
      layout->name = *name;
      this->layouts.push_back(*layout);
      this->columns.push_back(BytesOf(vtkDataArray::SafeDownCast(array)));
    }
  }

  const std::vector<ArrayLayout>& Layouts() const { return this->layouts; }

  void Append(std::size_t first, std::size_t count, std::vector<Bytes>& values) const
  {
    values.resize(this->columns.size());
    for (std::size_t index = 0; index < this->columns.size(); ++index)
    {
      const std::size_t size = this->layouts[index].TupleSize();
      const auto tuples = this->columns[index].subspan(first * size, count * size);
      values[index].insert(values[index].end(), tuples.begin(), tuples.end());
    }
  }

private:
  std::vector<ArrayLayout> layouts;
  std::vector<std::span<const std::byte>> columns;
};

/// Groups hold FiberIds, but a file numbers the fibers that it gets.
void RenumberGroups(
  std::vector<FiberGroup>& groups, vtkDataArray* fiberIds, std::span<const vtkIdType> cells)
{
  std::vector<std::pair<std::uint64_t, std::uint64_t>> places;
  for (const vtkIdType cell : cells)
  {
    places.emplace_back(static_cast<vtkIdType>(fiberIds->GetComponent(cell, 0)), places.size());
  }
  std::sort(places.begin(), places.end());
  for (FiberGroup& group : groups)
  {
    for (const std::uint64_t id : std::exchange(group.fibers, {}))
    {
      for (auto place = std::lower_bound(places.begin(), places.end(), std::pair(id, 0UL));
           place != places.end() && place->first == id; ++place)
      {
        group.fibers.push_back(place->second);
      }
    }
  }
}

struct Attributes
{
  Attributes() = default;
  Attributes(vtkDataSet* data, std::span<const vtkIdType> cells, ExportedArrays arrays,
    const Monitor& monitor)
    : perFiber(data->GetCellData(), data->GetNumberOfCells(), monitor)
    , perPoint(data->GetPointData(), data->GetNumberOfPoints(), monitor)
    , header(HeaderFromFields(data->GetFieldData()))
  {
    this->header.fiberArrays = this->perFiber.Layouts();
    this->header.pointArrays = this->perPoint.Layouts();
    if (arrays == ExportedArrays::WithoutGroups)
    {
      this->header.groups.clear();
    }
    if (!this->header.groups.empty())
    {
      RenumberGroups(this->header.groups, DerivedFiberIds(data), cells);
    }
  }

  ArrayColumns perFiber;
  ArrayColumns perPoint;
  TractogramHeader header;
};

class PolylineSource : public FiberSource
{
public:
  PolylineSource(vtkDataSet* dataset, std::vector<vtkIdType> lines, const Origin& pointOrigin,
    double pointScale, Attributes exported)
    : data(dataset)
    , cells(std::move(lines))
    , origin(pointOrigin)
    , scale(pointScale)
    , attributes(std::move(exported))
  {
    if (std::optional<ReferenceSpace>& space = this->attributes.header.space)
    {
      for (double& entry : std::span(space->voxelToWorld).first(12))
      {
        entry *= this->scale;
      }
    }
  }

  const TractogramHeader& Header() const override { return this->attributes.header; }
  void Rewind() override { this->next = 0; }
  double Progress() const override
  {
    return this->cells.empty()
      ? 1
      : static_cast<double>(this->next) / static_cast<double>(this->cells.size());
  }

  bool Read(FiberBatch& batch) override
  {
    batch.Reset(this->Header());
    while (this->next < this->cells.size() && !batch.IsFull())
    {
      this->AppendCell(this->cells[this->next++], batch);
    }
    return batch.FiberCount() > 0;
  }

private:
  void AppendCell(vtkIdType cell, FiberBatch& batch)
  {
    this->data->GetCellPoints(cell, this->pointIds);
    if (static_cast<std::size_t>(this->pointIds->GetNumberOfIds()) > MaxPointsPerFiber)
    {
      throw Error("Cell " + std::to_string(cell) + " has more than the limit of " +
        std::to_string(MaxPointsPerFiber) + " points.");
    }
    double worstSquared = 0;
    for (const vtkIdType pointId : *this->pointIds)
    {
      double x[3];
      this->data->GetPoint(pointId, x);
      Point& point = batch.points.emplace_back();
      double squared = 0;
      for (int axis = 0; axis < 3; ++axis)
      {
        const double exact = (x[axis] - this->origin[axis]) * this->scale;
        point[axis] = static_cast<float>(exact);
        squared += (exact - point[axis]) * (exact - point[axis]);
      }
      if (!std::isfinite(squared))
      {
        throw Error("Point " + std::to_string(pointId) + " is not finite.");
      }
      worstSquared = std::max(worstSquared, squared);
      this->attributes.perPoint.Append(pointId, 1, batch.values.perPoint);
    }
    batch.roundingError =
      std::max(batch.roundingError, static_cast<float>(std::sqrt(worstSquared)));
    this->attributes.perFiber.Append(cell, 1, batch.values.perFiber);
    batch.EndFiber();
  }

  vtkDataSet* data;
  std::vector<vtkIdType> cells;
  Origin origin;
  double scale;
  Attributes attributes;
  vtkNew<vtkIdList> pointIds;
  std::size_t next = 0;
};

class FiberSetSource : public FibletSource
{
public:
  FiberSetSource(vtkFibletData* data, Attributes exported)
    : fibers(data->GetFibers())
    , attributes(std::move(exported))
    , header{ std::move(this->attributes.header), data->GetStore().Tolerance(),
      data->GetStore().WorldOrigin(), 0 }
  {
  }

  const FibletHeader& Header() const override { return this->header; }
  void Rewind() override { this->next = 0; }
  double Progress() const override
  {
    return static_cast<double>(this->next) /
      static_cast<double>(std::max<std::uint64_t>(this->fibers->FiberCount(), 1));
  }

  bool Read(FibletBatch& batch) override
  {
    if (this->next == this->fibers->FiberCount())
    {
      return false;
    }
    const FibletStore& store = this->fibers->Store();
    const std::size_t block = store.FindFiber(this->fibers->StoreFiber(this->next)).block;
    const std::uint64_t end = this->fibers->FiberFrom(store.FirstFiber(block + 1));
    batch = { store.SharedBlock(block), {} };
    if (end - this->next < batch.block->FiberCount())
    {
      std::vector<std::uint32_t> members;
      for (std::uint64_t fiber = this->next; fiber < end; ++fiber)
      {
        members.push_back(this->fibers->Fiber(fiber).index);
      }
      batch.block = std::make_shared<FibletBlock>(GatherBlock(*batch.block, members));
    }
    this->attributes.perFiber.Append(this->next, end - this->next, batch.values.perFiber);
    this->attributes.perPoint.Append(
      this->fibers->FirstPoint(this->next), batch.block->PointCount(), batch.values.perPoint);
    this->next = end;
    return true;
  }

private:
  std::shared_ptr<const FiberSet> fibers;
  Attributes attributes;
  FibletHeader header;
  std::uint64_t next = 0;
};

}

std::unique_ptr<FiberSource> ExportPolylines(vtkDataSet* data, std::vector<vtkIdType> cells,
  const Origin& origin, ExportedArrays arrays, const Monitor& monitor, double scale)
{
  Attributes attributes =
    arrays == ExportedArrays::None ? Attributes() : Attributes(data, cells, arrays, monitor);
  return std::make_unique<PolylineSource>(
    data, std::move(cells), origin, scale, std::move(attributes));
}

std::unique_ptr<FibletSource> ExportFiblets(
  vtkFibletData* data, ExportedArrays arrays, const Monitor& monitor)
{
  std::vector<vtkIdType> cells(data->GetNumberOfCells());
  std::iota(cells.begin(), cells.end(), 0);
  return std::make_unique<FiberSetSource>(data, Attributes(data, cells, arrays, monitor));
}

}
