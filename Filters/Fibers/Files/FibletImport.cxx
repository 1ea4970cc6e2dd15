#include "FibletImport.h"

#include "Common/ArrayConversion.h"
#include "Common/Core/Io/Text.h"
#include "Fibers/vtkFibletData.h"
#include "HeaderFields.h"

#include <vtkCellData.h>
#include <vtkPointData.h>

#include <cstdlib>

namespace tomotract
{
namespace
{

/// Values whose count is not known until the end. The allocator moves a large block by remapping
/// it, and never touches the spare room, so the values are resident only once.
class GrowingArray
{
public:
  void Append(const Bytes& bytes)
  {
    if (this->size + bytes.size() > this->capacity)
    {
      this->Reserve(this->capacity / 2 + this->size + bytes.size());
    }
    std::copy(bytes.begin(), bytes.end(), this->values.get() + this->size);
    this->size += bytes.size();
  }

  vtkSmartPointer<vtkDataArray> Release(const ArrayLayout& layout)
  {
    vtkSmartPointer<vtkDataArray> array = NewArray(layout, 0);
    if (this->size > 0)
    {
      this->Reserve(this->size);
      array->SetVoidArray(this->values.release(),
        static_cast<vtkIdType>(this->size / SizeOf(layout.type)), 0,
        vtkAbstractArray::VTK_DATA_ARRAY_FREE);
    }
    return array;
  }

private:
  struct Free
  {
    void operator()(std::byte* memory) const { std::free(memory); }
  };

  void Reserve(std::size_t bytes)
  {
    std::byte* before = this->values.release();
    auto* after = static_cast<std::byte*>(std::realloc(before, bytes));
    this->values.reset(after ? after : before);
    if (!after)
    {
      throw std::bad_alloc();
    }
    this->capacity = bytes;
  }

  std::unique_ptr<std::byte, Free> values;
  std::size_t size = 0;
  std::size_t capacity = 0;
};

void AppendAll(std::vector<GrowingArray>& arrays, const std::vector<Bytes>& values)
{
  for (std::size_t index = 0; index < arrays.size(); ++index)
  {
    arrays[index].Append(values[index]);
  }
}

void ReleaseAll(
  std::vector<GrowingArray>& arrays, const std::vector<ArrayLayout>& layouts, vtkFieldData* target)
{
  for (std::size_t index = 0; index < arrays.size(); ++index)
  {
    ArrayLayout layout = layouts[index];
    // VTK would let an array replace another of its name.
    for (int copy = 2; layout.name.empty() || target->HasArray(layout.name.c_str()); ++copy)
    {
      layout.name = layouts[index].name + "_" + std::to_string(copy);
    }
    target->AddArray(arrays[index].Release(layout));
  }
}

}

void ImportFiblets(FibletSource& source, const std::filesystem::path& encodedFile,
  const Monitor& monitor, vtkFibletData* output)
{
  const FibletHeader& header = source.Header();
  const auto store = std::make_shared<FibletStore>(header.tolerance, header.origin);
  std::vector<GrowingArray> fiberArrays(header.tractogram.fiberArrays.size());
  std::vector<GrowingArray> pointArrays(header.tractogram.pointArrays.size());
  for (FibletBatch batch; source.Read(batch);)
  {
    store->Append(batch.block);
    AppendAll(fiberArrays, batch.values.perFiber);
    AppendAll(pointArrays, batch.values.perPoint);
    monitor.Progress(source.Progress());
  }
  output->SetFibers(std::make_shared<FiberSet>(store), { encodedFile, header.firstFiber });
  ReleaseAll(fiberArrays, header.tractogram.fiberArrays, output->GetCellData());
  ReleaseAll(pointArrays, header.tractogram.pointArrays, output->GetPointData());
  // Files keep an array's name, but not its role.
  vtkPointData* points = output->GetPointData();
  for (int index = 0; index < points->GetNumberOfArrays(); ++index)
  {
    const std::string name = points->GetArrayName(index);
    const int components = points->GetArray(index)->GetNumberOfComponents();
    const bool isFirstGuess =
      components == 9 && Lowered(name).starts_with("tensor") && !points->GetTensors();
    if (isFirstGuess || (name == "Tensors" && (components == 6 || components == 9)))
    {
      points->SetActiveTensors(name.c_str());
    }
  }
  AddHeaderFields(header.tractogram, output->GetFieldData());
}

}
