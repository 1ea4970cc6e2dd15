#include "ImageValues.h"

#include "Common/Core/Grid/MapThreshold.h"
#include "ImageGrid.h"
#include "MeaningFields.h"
#include "MovedImage.h"

#include <vtkPointData.h>

namespace tomotract
{
namespace
{

struct ImageScalars
{
  ImageScalars(vtkDataObject* data, const std::string& role)
    : image(AsImage(data))
  {
    if (!this->image)
    {
      throw Error(role + " must be an image, such as Scan Reader gives.");
    }
    this->grid = GridOf(this->image);
    vtkPointData* arrays = this->image->GetPointData();
    this->array = arrays->GetScalars() ? arrays->GetScalars() : arrays->GetArray(0);
    if (!LayoutOf(this->array) ||
      this->array->GetNumberOfValues() != this->image->GetNumberOfPoints())
    {
      throw Error(
        role + " must have one number at each point. Extract Component takes one of several.");
    }
  }

  template <typename Result, typename Convert>
  std::vector<Result> Converted(Convert convert) const
  {
    std::vector<Result> values(this->array->GetNumberOfValues());
    VisitScalarType(LayoutOf(this->array).value().type,
      [&]<typename Value>(Value)
      {
        std::ranges::transform(
          std::span(static_cast<Value*>(this->array->GetVoidPointer(0)), values.size()),
          values.begin(), convert);
      });
    return values;
  }

  vtkSmartPointer<vtkImageData> image;
  VoxelGrid grid;
  vtkDataArray* array = nullptr;
};

}

FloatVolume FloatsOfImage(vtkDataObject* image, const std::string& role)
{
  const ImageScalars scalars(image, role);
  return { scalars.grid,
    scalars.Converted<float>([](auto value) { return static_cast<float>(value); }) };
}

LabelVolume LabelsOfImage(vtkDataObject* image, const std::string& role)
{
  const ImageScalars scalars(image, role);
  const auto labelOf = [&]<typename Value>(Value value) -> std::int32_t
  {
    const auto number = static_cast<double>(value);
    if (sizeof(Value) > 2 && !std::isnan(number) &&
      !(number == std::trunc(number) && std::abs(number) <= INT32_MAX))
    {
      throw Error(role +
        " has values that are no whole numbers of 32 bits, and so no labels. "
        "An atlas must be resampled to its nearest voxels.");
    }
    return std::isnan(number) ? 0 : static_cast<std::int32_t>(number);
  };
  LabelVolume volume{ scalars.grid, scalars.Converted<std::int32_t>(labelOf),
    MeaningOf(image->GetFieldData(), scalars.array->GetName()).labels };
  // In a small grid, each voxel may be a region.
  if (volume.labels.size() > 100'000 && !HoldsLabels(scalars.image, scalars.array, 0.4))
  {
    throw Error(role + " changes from voxel to voxel as a scan does, and so holds no regions.");
  }
  return volume;
}

bool HoldsLabels(vtkImageData* image, vtkDataArray* values, double steadiness)
{
  const std::optional<ArrayLayout> layout = LayoutOf(values);
  const Meaning meaning = MeaningOf(image->GetFieldData(), values->GetName());
  if (meaning.kind != ValueKind::Unknown || !layout || layout->components != 1)
  {
    return meaning.IsLabels();
  }
  const auto areSteadyAlong = [&](std::size_t stride)
  {
    return VisitScalarType(layout->type,
      [&]<typename Value>(Value)
      {
        const std::span all(
          static_cast<Value*>(values->GetVoidPointer(0)), values->GetNumberOfValues());
        std::array<double, 2> changes{};
        for (std::size_t at = stride; at < all.size(); ++at)
        {
          if (const auto value = static_cast<double>(all[at]); value != 0 && !std::isnan(value))
          {
            if (value != std::trunc(value))
            {
              return false;
            }
            ++changes[all[at] != all[at - stride] ? 1 : 0];
          }
        }
        return changes[0] >= steadiness * changes[1];
      });
  };
  const int* size = image->GetDimensions();
  return areSteadyAlong(1) && areSteadyAlong(size[0]) &&
    areSteadyAlong(static_cast<std::size_t>(size[0]) * size[1]);
}

double ThresholdOfImage(vtkImageData* image, vtkDataArray* values)
{
  const std::optional<ArrayLayout> layout = LayoutOf(values);
  if (!layout || image->GetNumberOfPoints() == 0 ||
    values->GetNumberOfValues() != image->GetNumberOfPoints())
  {
    return std::nan("");
  }
  const Meaning meaning = MeaningOf(image->GetFieldData(), values->GetName());
  const int* size = image->GetDimensions();
  const auto volume = VolumeInMemory(
    { .size = { size[0], size[1], size[2] } }, layout->type, values->GetVoidPointer(0));
  const Histogram histogram = volume->Summarize({}).histogram;
  return meaning.kind == ValueKind::P || (!meaning.IsStatistic() && LooksLikeShares(histogram))
    ? std::nan("")
    : ThresholdOfMap(meaning, histogram);
}

}
