#include "ArrayPaint.h"

#include <vtkArrayDispatch.h>
#include <vtkDataArrayRange.h>
#include <vtkDoubleArray.h>
#include <vtkLookupTable.h>
#include <vtkUnsignedCharArray.h>

#include <tbb/parallel_for.h>

#include <cstring>

namespace tomotract
{
namespace
{

std::vector<std::uint32_t> MapToColors(
  vtkAbstractArray* array, vtkScalarsToColors* colorMap, int colorMode, int component)
{
  const auto colors = vtk::TakeSmartPointer(colorMap->MapScalars(array, colorMode, component));
  std::vector<std::uint32_t> words(array->GetNumberOfTuples());
  if (colors && colors->GetNumberOfComponents() == 4 && !words.empty())
  {
    std::memcpy(words.data(), colors->GetPointer(0), std::span(words).size_bytes());
  }
  return words;
}

/// A color map's range as places from 0 to 1, on its linear or logarithmic scale.
class PlaceScale
{
public:
  explicit PlaceScale(vtkScalarsToColors* colorMap)
    : range{ colorMap->GetRange()[0], colorMap->GetRange()[1] }
    , ends{ this->range[0], this->range[1] }
    , isLog(colorMap->UsingLogScale() != 0)
  {
    if (this->isLog)
    {
      vtkLookupTable::GetLogRange(this->range, this->ends);
    }
  }

  float PlaceOf(double value) const
  {
    const double scaled = this->isLog && !std::isnan(value)
      ? vtkLookupTable::ApplyLogScale(value, this->range, this->ends)
      : value;
    const double place =
      scaled == this->ends[0] ? 0 : (scaled - this->ends[0]) / (this->ends[1] - this->ends[0]);
    // Infinite places could not be interpolated.
    return static_cast<float>(std::clamp(place, -1e6, 1e6));
  }

  double ValueAt(double place) const
  {
    const double scaled = std::lerp(this->ends[0], this->ends[1], place);
    return this->isLog ? std::copysign(std::pow(10.0, scaled), this->range[0] + this->range[1])
                       : scaled;
  }

private:
  double range[2];
  double ends[2];
  bool isLog;
};

std::vector<std::uint32_t> MakePalette(vtkScalarsToColors* colorMap, const PlaceScale& scale)
{
  const vtkIdType steps =
    std::clamp<vtkIdType>(colorMap->GetNumberOfAvailableColors(), 1, FiberPaint::MaxPaletteSteps);
  vtkNew<vtkDoubleArray> values;
  values->InsertNextValue(std::numeric_limits<double>::lowest());
  for (vtkIdType step = 0; step < steps; ++step)
  {
    values->InsertNextValue(
      scale.ValueAt((static_cast<double>(step) + 0.5) / static_cast<double>(steps)));
  }
  values->InsertNextValue(std::numeric_limits<double>::max());
  values->InsertNextValue(std::numeric_limits<double>::quiet_NaN());
  return MapToColors(values, colorMap, VTK_COLOR_MODE_MAP_SCALARS, 0);
}

/// Of one component, or of the magnitude if `component` is negative.
std::vector<std::uint32_t> MakePlaces(vtkDataArray* array, int component, const PlaceScale& scale)
{
  std::vector<std::uint32_t> words(array->GetNumberOfTuples());
  const auto fill = [&](auto* typed)
  {
    const auto tuples = vtk::DataArrayTupleRange(typed);
    tbb::parallel_for(vtkIdType{ 0 }, tuples.size(),
      [&](vtkIdType index)
      {
        double value = 0;
        if (component >= 0)
        {
          value = static_cast<double>(tuples[index][component]);
        }
        else
        {
          for (const auto part : tuples[index])
          {
            value += static_cast<double>(part) * static_cast<double>(part);
          }
          value = std::sqrt(value);
        }
        words[index] = std::bit_cast<std::uint32_t>(scale.PlaceOf(value));
      });
  };
  if (!vtkArrayDispatch::DispatchByValueType<vtkArrayDispatch::Reals>::Execute(array, fill))
  {
    fill(array);
  }
  return words;
}

}

FiberPaint PaintByArray(
  vtkAbstractArray* array, bool isPerPoint, vtkScalarsToColors* colorMap, int colorMode)
{
  colorMap->Build();
  vtkDataArray* numbers = vtkDataArray::SafeDownCast(array);
  if (!isPerPoint || !numbers || colorMap->GetIndexedLookup() ||
    colorMode == VTK_COLOR_MODE_DIRECT_SCALARS)
  {
    return { isPerPoint ? FiberPaint::Kind::PointColors : FiberPaint::Kind::FiberColors,
      MapToColors(array, colorMap, colorMode, -1), {}, {} };
  }
  const int last = numbers->GetNumberOfComponents() - 1;
  const bool byMagnitude = last > 0 && colorMap->GetVectorMode() == vtkScalarsToColors::MAGNITUDE;
  const PlaceScale scale(colorMap);
  return { FiberPaint::Kind::PointPlaces,
    MakePlaces(
      numbers, byMagnitude ? -1 : std::clamp(colorMap->GetVectorComponent(), 0, last), scale),
    MakePalette(colorMap, scale), {} };
}

FiberPaint PaintByFiberId(vtkDataArray* ids, std::uint64_t fibers)
{
  FiberPaint paint{ FiberPaint::Kind::FiberColors, std::vector<std::uint32_t>(fibers), {}, {} };
  for (vtkIdType fiber = 0; fiber < std::ssize(paint.words); ++fiber)
  {
    paint.words[fiber] =
      ColorOfFiberId(ids ? static_cast<vtkIdType>(ids->GetComponent(fiber, 0)) : fiber);
  }
  return paint;
}

}
