#include "SceneBlocks.h"

#include <vtkFieldData.h>
#include <vtkPolyData.h>
#include <vtkStringArray.h>

namespace tomotract::cortex
{

std::vector<std::uint8_t> SidesOf(vtkPolyData* cortex)
{
  std::vector<std::uint8_t> sides(cortex->GetNumberOfPoints());
  vtkDataArray* array = PointArray(cortex, HemisphereName, 1);
  for (vtkIdType point = 0; array && point < std::ssize(sides); ++point)
  {
    sides[point] = array->GetComponent(point, 0) > 0.5 ? 1 : 0;
  }
  return sides;
}

Parcels::Parcels(vtkPolyData* cortex)
  : ofPoints(cortex->GetNumberOfPoints(), -1)
{
  vtkFieldData* table = cortex->GetFieldData();
  auto* words = vtkStringArray::SafeDownCast(table->GetAbstractArray(ParcelNamesName));
  vtkDataArray* bytes = table->GetArray(ParcelColorsName);
  vtkDataArray* numbers = PointArray(cortex, ParcelName, 1);
  if (!words || !bytes || !numbers || bytes->GetNumberOfComponents() < 3)
  {
    return;
  }
  const vtkIdType count = std::min(words->GetNumberOfValues(), bytes->GetNumberOfTuples());
  for (vtkIdType parcel = 0; parcel < count; ++parcel)
  {
    const auto part = [&](int channel)
    { return static_cast<float>(bytes->GetComponent(parcel, channel) / 255); };
    this->names.push_back(words->GetValue(parcel));
    this->colors.push_back({ part(0), part(1), part(2) });
  }
  for (vtkIdType point = 0; point < std::ssize(this->ofPoints); ++point)
  {
    if (const double number = numbers->GetComponent(point, 0);
        number >= 0 && number < static_cast<double>(count))
    {
      this->ofPoints[point] = static_cast<std::int32_t>(number);
    }
  }
}

}
