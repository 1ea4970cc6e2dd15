#include "VoxelArray.h"

#include "Common/ArrayConversion.h"
#include "Common/MeaningFields.h"
#include "Common/PipelineGuard.h"
#include "Octree/Core/Levels.h"
#include "VoxelReader.h"

#include <vtkGenericDataArray.h>
#include <vtkMath.h>
#include <vtkObjectFactory.h>

#include <atomic>

namespace tomotract::octree
{
namespace
{

/// One class serves every scalar type. VTK reads arrays that it does not know through doubles, and
/// asks GetDataType and NewInstance what to put the values into.
class vtkVoxelArray : public vtkGenericDataArray<vtkVoxelArray, double>
{
  using Base = vtkGenericDataArray<vtkVoxelArray, double>;

public:
  vtkAbstractTypeMacro(vtkVoxelArray, Base);
  static vtkVoxelArray* New() { VTK_STANDARD_NEW_BODY(vtkVoxelArray); }

  void Open(const std::shared_ptr<const Octree>& octree, bool hasValues)
  {
    const OctreeHeader& header = octree->Header();
    const auto& [grid, brickSize] = header.levels.front();
    this->voxels = { {}, grid.size };
    this->expanded = NewArray({ IntensityName, header.type }, 0);
    // Filters go through the voxels slice by slice, so two layers of bricks must stay at hand.
    const Index counts = header.levels.front().BrickCounts();
    this->cache.emplace(octree,
      2 * counts[0] * counts[1] * VoxelRange{ {}, brickSize }.Count() * SizeOf(header.type));
    this->SetName(IntensityName);
    this->Size = !hasValues ? 0 : this->IsTooLarge() ? 1 : this->voxels.Count();
    this->MaxId = this->Size - 1;
  }

  const Octree& Source() const { return this->cache->Source(); }

  double GetValue(vtkIdType id) const
  {
    thread_local VoxelReader reader;
    thread_local std::uint64_t readerSerial = 0;
    if (std::exchange(readerSerial, this->serial) != this->serial)
    {
      reader = {};
    }
    if (this->IsTooLarge())
    {
      // A filter that starts again at the first voxel is told again.
      if (id == 0 || !this->hasFailed.exchange(true))
      {
        vtkErrorWithObjectMacro(this->expanded, << TooLargeToVisit(this->Source().Header()));
      }
      return vtkMath::Nan();
    }
    const Index& size = this->voxels.end;
    const Index voxel{ id % size[0], id / size[0] % size[1], id / size[0] / size[1] };
    double value = this->Unreadable();
    if (id >= 0 && id <= this->MaxId && !this->hasFailed &&
      !RunGuarded(this->expanded, [&] { value = reader.Read(*this->cache, 0, voxel); }))
    {
      this->hasFailed = true;
    }
    return value;
  }
  void GetTypedTuple(vtkIdType id, double* tuple) const { *tuple = this->GetValue(id); }
  double GetTypedComponent(vtkIdType id, int) const { return this->GetValue(id); }

  void SetValue(vtkIdType, double) { this->RefuseChange(); }
  void SetTypedTuple(vtkIdType, const double*) { this->RefuseChange(); }
  void SetTypedComponent(vtkIdType, int, double) { this->RefuseChange(); }
  bool AllocateTuples(vtkIdType) { return this->RefuseChange(); }
  bool ReallocateTuples(vtkIdType) { return this->RefuseChange(); }
  void Squeeze() override {}

  int GetDataType() const override { return this->expanded->GetDataType(); }
  int GetDataTypeSize() const override { return this->expanded->GetDataTypeSize(); }
  unsigned long GetActualMemorySize() const override
  {
    return this->expanded->GetActualMemorySize();
  }
  void* GetVoidPointer(vtkIdType id) override { return this->Expand()->GetVoidPointer(id); }
  vtkArrayIterator* NewIterator() override { return this->Expand()->NewIterator(); }

protected:
  vtkObjectBase* NewInstanceInternal() const override { return this->expanded->NewInstance(); }

  bool ComputeScalarRange(double* range) override
  {
    const ValueRange& known = this->Source().Header().range;
    range[0] = known.IsEmpty() ? VTK_DOUBLE_MAX : known.low;
    range[1] = known.IsEmpty() ? VTK_DOUBLE_MIN : known.high;
    return true;
  }
  bool ComputeScalarRange(double* range, const unsigned char*, unsigned char) override
  {
    return this->ComputeScalarRange(range);
  }
  bool ComputeFiniteScalarRange(double* range) override { return this->ComputeScalarRange(range); }
  bool ComputeFiniteScalarRange(double* range, const unsigned char*, unsigned char) override
  {
    return this->ComputeScalarRange(range);
  }

private:
  bool IsTooLarge() const { return this->voxels.Count() > MaxVisitedVoxels; }

  /// Stands for every voxel after an error. As an integer, NaN would become 0, which is air.
  double Unreadable() const
  {
    const int type = this->GetDataType();
    return type == VTK_FLOAT || type == VTK_DOUBLE ? vtkMath::Nan() : GetDataTypeMax(type);
  }

  bool RefuseChange()
  {
    vtkErrorMacro("The voxels of an octree cannot be changed.");
    return false;
  }

  vtkDataArray* Expand()
  {
    std::call_once(this->isExpanded,
      [this]
      {
        this->expanded->SetNumberOfValues(this->Size);
        if (this->Size <= 1)
        {
          this->expanded->Fill(this->Size == 1 ? this->GetValue(0) : 0);
        }
        else if (!RunGuarded(
                   this, [this] { this->cache->Read(0, this->voxels, BytesOf(this->expanded)); }))
        {
          this->expanded->Fill(this->Unreadable());
        }
      });
    return this->expanded;
  }

  static inline std::atomic<std::uint64_t> lastSerial = 0;
  /// Tells arrays apart in a thread's reader. An address could be used twice.
  const std::uint64_t serial = ++lastSerial;
  VoxelRange voxels;
  mutable std::optional<BrickCache> cache;
  mutable std::atomic<bool> hasFailed = false;
  /// Of the true type. It is empty until someone asks for a pointer to the values.
  vtkSmartPointer<vtkDataArray> expanded;
  std::once_flag isExpanded;
};

}

std::string TooLargeToVisit(const OctreeHeader& header)
{
  return header.name + ": its " + SizeText(header.levels.front().grid.size) +
    " voxels are too many for a stock filter. Use Slice Octree, or apply the filter to the output "
    "of Extract Octree Region. The histogram is in the field array Histogram.";
}

vtkSmartPointer<vtkDataArray> NewVoxelArray(
  const std::shared_ptr<const Octree>& octree, bool hasValues)
{
  auto array = vtkSmartPointer<vtkVoxelArray>::New();
  array->Open(octree, hasValues);
  return array;
}

const Octree* OctreeOfArray(vtkDataArray* array)
{
  const vtkVoxelArray* voxels = vtkVoxelArray::SafeDownCast(array);
  return voxels ? &voxels->Source() : nullptr;
}

}
