#include "vtkDataFacts.h"

#include "Common/Core/Grid/Labels.h"
#include "ImageValues.h"
#include "MeaningFields.h"
#include "Ranks.h"

#include <vtkAlgorithm.h>
#include <vtkCellType.h>
#include <vtkCompositeDataSet.h>
#include <vtkImageData.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPointSet.h>

#include <numeric>
#include <set>

using namespace tomotract;

namespace
{

constexpr std::size_t MostCategories = 1 << 16;

LabelTable GroupsOf(vtkDataObject* data)
{
  auto* names = vtkStringArray::SafeDownCast(data->GetFieldData()->GetAbstractArray("GroupNames"));
  LabelTable groups;
  for (vtkIdType group = 0; names && group < names->GetNumberOfValues(); ++group)
  {
    groups.push_back(
      { group, names->GetValue(group), ColorOfLabel({}, static_cast<double>(group + 1)) });
  }
  return groups;
}

/// Those that the image has, where this process holds it all, and else those of its table.
LabelTable LabelsOf(vtkDataObject* data, const char* array, const Meaning& meaning)
{
  auto* image = vtkImageData::SafeDownCast(data);
  vtkDataArray* voxels = image ? image->GetPointData()->GetArray(array) : nullptr;
  std::set<double> values;
  if (const auto layout = LayoutOf(voxels); layout && !AllRanks())
  {
    VisitScalarType(layout->type,
      [&]<typename Value>(Value last)
      {
        for (const Value value :
          std::span(static_cast<Value*>(voxels->GetVoidPointer(0)), voxels->GetNumberOfValues()))
        {
          const auto number = static_cast<double>(value);
          if (std::exchange(last, value) != value && std::abs(number) < 0x1p53 &&
            number == std::trunc(number) && values.size() < MostCategories)
          {
            values.insert(number);
          }
        }
      });
  }
  else
  {
    std::ranges::transform(meaning.labels, std::inserter(values, values.end()), &Label::value);
  }
  // The others would pass for the background.
  if (values.size() >= MostCategories)
  {
    return {};
  }
  values.erase(0);
  LabelTable labels;
  for (const double value : values)
  {
    const Label* listed = FindLabel(meaning.labels, value);
    labels.push_back(
      { std::llround(value), listed ? listed->name : std::to_string(std::llround(value)),
        ColorOfLabel(meaning.labels, value) });
  }
  return labels;
}

}

vtkStandardNewMacro(vtkDataFacts);

void vtkDataFacts::SetSource(vtkAlgorithm* algorithm)
{
  this->Source = algorithm;
}

void vtkDataFacts::SetArray(const char* name)
{
  this->Array = name ? name : "";
}

vtkDataObject* vtkDataFacts::Output() const
{
  return this->Source ? this->Source->GetOutputDataObject(this->Port) : nullptr;
}

const char* vtkDataFacts::GetCategories()
{
  this->Categories.clear();
  if (vtkDataObject* data = this->Output())
  {
    const Meaning meaning = MeaningOf(data->GetFieldData(), this->Array.c_str());
    for (const auto& [value, name, rgba] : this->Array == "GroupId" ? GroupsOf(data)
        : meaning.IsLabels() ? LabelsOf(data, this->Array.c_str(), meaning)
                             : LabelTable())
    {
      for (const auto number : std::array<std::int64_t, 4>{ value, rgba[0], rgba[1], rgba[2] })
      {
        this->Categories += std::to_string(number) + ' ';
      }
      this->Categories += InertName(name) + '\n';
    }
  }
  return this->Categories.c_str();
}

int vtkDataFacts::GetHasOnlyLines()
{
  auto* data = vtkPointSet::SafeDownCast(this->Output());
  const auto isLine = [data](vtkIdType cell)
  { return data->GetCellType(cell) == VTK_LINE || data->GetCellType(cell) == VTK_POLY_LINE; };
  // Polygonal data has its cells in the order of their dimension.
  return data && data->GetNumberOfCells() > 0 && isLine(0) && isLine(data->GetNumberOfCells() - 1);
}

const char* vtkDataFacts::GetDistinctTuples()
{
  std::set<std::string> tuples;
  for (vtkDataObject* leaf : vtkCompositeDataSet::GetDataSets<vtkDataObject>(this->Output()))
  {
    vtkFieldData* arrays = leaf->GetAttributesAsFieldData(
      leaf->IsA("vtkTable") ? vtkDataObject::ROW : vtkDataObject::CELL);
    vtkDataArray* array = arrays ? arrays->GetArray(this->Array.c_str()) : nullptr;
    for (vtkIdType row = 0; array && row < array->GetNumberOfTuples(); ++row)
    {
      std::string tuple;
      for (int part = 0; part < array->GetNumberOfComponents(); ++part)
      {
        tuple.append(std::to_string(std::llround(array->GetComponent(row, part)))).append(" ");
      }
      tuples.insert(tuple);
    }
  }
  this->Tuples = std::accumulate(tuples.begin(), tuples.end(), std::string());
  return this->Tuples.c_str();
}

double vtkDataFacts::GetMapThreshold()
{
  auto* image = vtkImageData::SafeDownCast(this->Output());
  return image ? ThresholdOfImage(image, image->GetPointData()->GetArray(this->Array.c_str()))
               : std::nan("");
}
