#include "ImageScan.h"

#include "Common/ArrayConversion.h"
#include "Common/Core/Errors.h"
#include "Common/MeaningFields.h"

#include <vtkAlgorithm.h>
#include <vtkCellData.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkMatrix4x4.h>
#include <vtkPointData.h>

namespace tomotract::octree
{
namespace
{

using namespace scan;

constexpr const char* InputName = "The input image";

/// Null unless it has that many tuples of four numbers.
vtkDataArray* FieldOfFours(vtkImageData* image, const char* name, vtkIdType tuples)
{
  vtkDataArray* array = image->GetFieldData()->GetArray(name);
  return array && array->GetNumberOfComponents() == 4 && array->GetNumberOfTuples() == tuples
    ? array
    : nullptr;
}

std::vector<Gradient> GradientsOfImage(vtkImageData* image, std::int64_t components)
{
  std::vector<Gradient> gradients;
  vtkDataArray* table = FieldOfFours(image, "DiffusionGradients", components);
  for (vtkIdType row = 0; table && row < components; ++row)
  {
    const double* numbers = table->GetTuple(row);
    gradients.push_back({ { numbers[0], numbers[1], numbers[2] }, numbers[3] });
  }
  return gradients;
}

std::optional<std::array<Vector, 3>> StepsOfFile(vtkImageData* image)
{
  vtkDataArray* matrix = FieldOfFours(image, "FileVoxelToWorld", 4);
  if (!matrix)
  {
    return std::nullopt;
  }
  std::array<Vector, 3> steps{};
  for (int place = 0; place < 9; ++place)
  {
    steps[place / 3][place % 3] = matrix->GetComponent(place % 3, place / 3);
  }
  return steps;
}

class ImageScan : public ScanSource
{
public:
  /// The first slab is loaded.
  ImageScan(vtkAlgorithm* algorithm, InputSlabs& input)
    : consumer(algorithm)
    , slabs(input)
    , whole(input.Whole())
  {
    const std::optional<ArrayLayout> layout = LayoutOf(this->ChooseArray());
    if (!layout)
    {
      throw Error(std::string(InputName) + " has no array of numbers" +
        (this->name.empty() ? "." : " named " + this->name + "."));
    }
    this->header.path = InputName;
    this->header.type = layout->type;
    this->header.components = layout->components;
    this->header.storedGrid.space = SpaceOf(this->Image());
    this->header.meaning = MeaningOf(this->Image()->GetFieldData(), layout->name.c_str());
    if (!this->HoldsTensors())
    {
      this->header.gradients = GradientsOfImage(this->Image(), this->header.components);
    }
    this->Place();
    this->header.Validate();
  }

  bool HoldsTensors() const
  {
    vtkAbstractArray* array = this->Array();
    return array->GetNumberOfComponents() == 6 &&
      (array == this->Arrays()->GetTensors() || array == this->Arrays()->GetArray("Tensors"));
  }

  /// As InputVolume has it.
  std::string Guess() const
  {
    std::string others;
    for (const int kind : { vtkDataObject::POINT, vtkDataObject::CELL })
    {
      vtkDataSetAttributes* arrays = this->Image()->GetAttributes(kind);
      for (int index = 0; this->isGuess && index < arrays->GetNumberOfArrays(); ++index)
      {
        const char* other = arrays->GetArrayName(index);
        if (other && arrays->GetAbstractArray(index) != this->Array() &&
          !std::string_view(other).starts_with("vtk"))
        {
          others.append(others.empty() ? "" : ", ").append(other);
        }
      }
    }
    return others.empty() ? ""
                          : "A scan holds one array, so " + this->name +
        " is saved, and these are not: " + others + ". Set Scalars to choose.";
  }

  const ScanHeader& Header() const override { return this->header; }

  void Read(std::int64_t first, std::int64_t end, const SliceSink& sink,
    const Monitor& monitor) const override
  {
    const Index& size = this->header.storedGrid.size;
    const std::size_t tupleSize = SizeOf(this->header.type) * this->header.components;
    std::span<const std::byte> values;
    vtkSmartPointer<vtkDataArray> array;
    Bytes rows;
    for (std::int64_t slice = first; slice < end; ++slice)
    {
      const int z = this->whole[4] + static_cast<int>(slice);
      if (!array || !this->Holds(z))
      {
        array = nullptr;
        array = this->Fetch(z);
        values = BytesOf(array);
      }
      const int* held = this->Image()->GetExtent();
      const std::int64_t width = held[1] - held[0] + 1 - this->Between(0);
      const std::int64_t height = held[3] - held[2] + 1 - this->Between(1);
      const auto row = [&](std::int64_t y, std::int64_t count)
      {
        const std::int64_t line = (z - held[4]) * height + this->whole[2] - held[2] + y;
        return values.subspan(
          (line * width + this->whole[0] - held[0]) * tupleSize, count * size[0] * tupleSize);
      };
      rows.clear();
      for (std::int64_t y = 0; y < size[1] && width != size[0]; ++y)
      {
        rows.insert(rows.end(), row(y, 1).begin(), row(y, 1).end());
      }
      sink({ slice, 0, this->header.components, rows.empty() ? row(0, size[1]) : rows });
      monitor.Progress(static_cast<double>(slice + 1 - first) / static_cast<double>(end - first));
    }
  }

private:
  vtkImageData* Image() const { return this->slabs.Image(); }

  /// One along an axis on which the voxels are the cells between the points.
  int Between(std::size_t axis) const
  {
    return this->isOnCells && this->whole[2 * axis + 1] > this->whole[2 * axis] ? 1 : 0;
  }

  vtkDataSetAttributes* Arrays() const
  {
    return this->Image()->GetAttributes(
      this->isOnCells ? vtkDataObject::CELL : vtkDataObject::POINT);
  }

  vtkAbstractArray* Array() const
  {
    vtkDataSetAttributes* arrays = this->Arrays();
    if (!this->name.empty())
    {
      return arrays->GetAbstractArray(this->name.c_str());
    }
    return arrays->GetScalars() ? arrays->GetScalars() : arrays->GetAbstractArray(0);
  }

  vtkAbstractArray* ChooseArray()
  {
    const auto nameAt = [this](int index) -> std::string
    {
      const char* chosen =
        this->consumer->GetInputArrayInformation(index)->Get(vtkDataObject::FIELD_NAME());
      return chosen ? chosen : "";
    };
    // A writer's second array is what its proxy guessed, where the first is not set.
    this->isGuess = nameAt(0).empty() && !nameAt(1).empty();
    this->name = nameAt(this->isGuess ? 1 : 0);
    vtkInformation* choice = this->consumer->GetInputArrayInformation(this->isGuess ? 1 : 0);
    this->isOnCells = !this->name.empty() &&
      choice->Get(vtkDataObject::FIELD_ASSOCIATION()) == vtkDataObject::FIELD_ASSOCIATION_CELLS;
    if (!this->Array())
    {
      this->isOnCells = !this->isOnCells;
    }
    return this->Array();
  }

  void Place()
  {
    VoxelGrid& grid = this->header.storedGrid;
    vtkImageData* image = this->Image();
    Vector first;
    for (int axis = 0; axis < 3; ++axis)
    {
      const int low = this->whole[2 * std::size_t(axis)];
      grid.size[axis] = this->whole[2 * axis + 1] - low + 1LL - this->Between(axis);
      first[axis] = low + 0.5 * this->Between(axis);
      for (int row = 0; row < 3; ++row)
      {
        grid.steps[axis][row] = image->GetIndexToPhysicalMatrix()->GetElement(row, axis);
      }
    }
    image->TransformContinuousIndexToPhysicalPoint(first.data(), grid.origin.data());
    // A flat image may have no spacing across itself.
    for (int axis = 0; axis < 3; ++axis)
    {
      if (grid.size[axis] == 1 && grid.Spacing(axis) == 0)
      {
        grid.steps[axis] = Unit(Cross(grid.steps[(axis + 1) % 3], grid.steps[(axis + 2) % 3]));
      }
    }
  }

  bool Holds(int z) const
  {
    const int* held = this->Image()->GetExtent();
    return held[0] <= this->whole[0] && held[1] >= this->whole[1] && held[2] <= this->whole[2] &&
      held[3] >= this->whole[3] && held[4] <= z && held[5] >= z + this->Between(2);
  }

  vtkDataArray* Fetch(int z) const
  {
    if (!this->Holds(z))
    {
      this->slabs.Load(z);
    }
    vtkAbstractArray* array = this->Array();
    const std::optional<ArrayLayout> layout = LayoutOf(array);
    vtkImageData* image = this->Image();
    if (!this->Holds(z) || !layout || layout->type != this->header.type ||
      layout->components != this->header.components ||
      array->GetNumberOfTuples() !=
        (this->isOnCells ? image->GetNumberOfCells() : image->GetNumberOfPoints()))
    {
      throw Error(
        std::string(InputName) + " did not deliver all of slice " + std::to_string(z) + ".");
    }
    return vtkDataArray::SafeDownCast(array);
  }

  vtkAlgorithm* consumer;
  InputSlabs& slabs;
  InputSlabs::Extent whole;
  std::string name;
  bool isOnCells = false;
  bool isGuess = false;
  ScanHeader header;
};

}

InputVolume VolumeOfImage(vtkAlgorithm* consumer, InputSlabs& slabs)
{
  auto image = std::make_shared<ImageScan>(consumer, slabs);
  return { image,
    { .holdsTensors = image->HoldsTensors(), .numberingOf = StepsOfFile(slabs.Image()) },
    image->Guess() };
}

}
