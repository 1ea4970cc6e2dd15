#include "OctreeFields.h"

#include "Common/ArrayConversion.h"
#include "Common/Core/Io/InertText.h"
#include "Common/MeaningFields.h"
#include "Octree/Core/MaterialLevels.h"

#include <vtkFieldData.h>

namespace tomotract::octree
{
namespace
{

void AddNumbers(vtkFieldData* fields, const char* name, const std::vector<const char*>& components,
  const std::vector<double>& values)
{
  const auto width = static_cast<std::uint32_t>(std::max<std::size_t>(components.size(), 1));
  const auto array = NewArray({ name, ScalarType::Float64, width }, values.size() / width);
  std::ranges::copy(std::as_bytes(std::span(values)), BytesOf(array).begin());
  for (std::size_t component = 0; component < components.size(); ++component)
  {
    array->SetComponentName(static_cast<vtkIdType>(component), components[component]);
  }
  fields->AddArray(array);
}

void AddNames(vtkFieldData* fields, const char* name, const std::vector<std::string>& names)
{
  const vtkNew<vtkStringArray> array;
  array->SetName(name);
  for (const std::string& text : names)
  {
    array->InsertNextValue(InertName(text));
  }
  fields->AddArray(array);
}

}

void AddOctreeFields(const OctreeHeader& header, vtkFieldData* fields)
{
  const Histogram& histogram = header.histogram;
  const auto counts = NewArray({ "Histogram", ScalarType::UInt64 }, histogram.counts.size());
  std::ranges::copy(std::as_bytes(std::span(histogram.counts)), BytesOf(counts).begin());
  fields->AddArray(counts);
  AddNumbers(fields, "HistogramRange", {}, { histogram.low, histogram.high });

  MaterialLevels typical = FindMaterialLevels(histogram, header.range);
  typical = FindLightMaterial(histogram, typical).value_or(typical);
  AddNumbers(fields, "MaterialLevels", { "Air", "Threshold", "Material" },
    { typical.air, typical.threshold, typical.material });

  std::vector<double> rows;
  for (std::size_t number = 0; number < header.levels.size(); ++number)
  {
    const auto& [grid, brickSize] = header.levels[number];
    rows.push_back(static_cast<double>(number));
    rows.insert(rows.end(), grid.size.begin(), grid.size.end());
    rows.insert(rows.end(), { grid.Spacing(0), grid.Spacing(1), grid.Spacing(2) });
    rows.insert(rows.end(), brickSize.begin(), brickSize.end());
  }
  AddNumbers(fields, LevelsArrayName,
    { "Level", "SizeX", "SizeY", "SizeZ", "SpacingX", "SpacingY", "SpacingZ", "BrickX", "BrickY",
      "BrickZ" },
    rows);

  const Space& space = header.levels.front().grid.space;
  SetTextField(fields, UnitFieldName, space.unit.Name());
  SetTextField(fields, SpaceFieldName, space.isAnatomical ? "RAS" : "");
  SetMeaning(fields, header.meaning);
}

void AddLabelFields(const StoreLabels& labels, vtkFieldData* fields)
{
  if (!labels.images.empty())
  {
    AddNames(fields, "LabelImages", labels.images);
  }
}

}
