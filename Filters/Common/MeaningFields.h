#pragma once

#include "Common/ArrayConversion.h"
#include "Common/Core/Grid/Meaning.h"
#include "Common/Core/Io/InertText.h"
#include "Common/SpaceFields.h"

#include <vtkDoubleArray.h>

/// In the pipeline, the Meaning of the array Intensity is these field arrays:
///
/// ValueKind                             one string, such as "label" or "t"; absent if unknown
/// DegreesOfFreedom                      of a statistic, where its file gives them
/// LabelValues, LabelNames, LabelColors  a tuple for each row of the table, if there is one
namespace tomotract
{

constexpr const char* IntensityName = "Intensity";
/// An array of this name holds labels, with no table.
constexpr const char* LabelName = "Label";
constexpr const char* ValueKindFieldName = "ValueKind";

inline void SetMeaning(vtkFieldData* fields, const Meaning& meaning)
{
  SetTextField(fields, ValueKindFieldName, NameOf(meaning.kind));
  if (const auto [first, second] = meaning.degreesOfFreedom; first > 0)
  {
    const vtkNew<vtkDoubleArray> freedom;
    freedom->SetName("DegreesOfFreedom");
    freedom->InsertNextValue(first);
    if (second > 0)
    {
      freedom->InsertNextValue(second);
    }
    fields->AddArray(freedom);
  }
  if (meaning.labels.empty())
  {
    return;
  }
  const vtkNew<vtkDoubleArray> values;
  values->SetName("LabelValues");
  const vtkNew<vtkStringArray> names;
  names->SetName("LabelNames");
  const auto colors = NewArray({ "LabelColors", ScalarType::UInt8, 4 }, meaning.labels.size());
  auto color = BytesOf(colors).begin();
  for (const Label& label : meaning.labels)
  {
    values->InsertNextValue(static_cast<double>(label.value));
    names->InsertNextValue(
      label.name.empty() ? std::to_string(label.value) : InertName(label.name));
    color = std::ranges::copy(std::as_bytes(std::span(label.rgba)), color).out;
  }
  fields->AddArray(values);
  fields->AddArray(names);
  fields->AddArray(colors);
}

/// That of the array of this name. What a filter has computed from a scan has none.
inline Meaning MeaningOf(vtkFieldData* fields, const char* array)
{
  Meaning meaning;
  if (!array || std::string_view(array) != IntensityName)
  {
    meaning.kind = array && std::string_view(array) == LabelName ? ValueKind::Label : meaning.kind;
    return meaning;
  }
  meaning.kind = ValueKindNamed(TextField(fields, ValueKindFieldName));
  vtkDataArray* freedom = fields->GetArray("DegreesOfFreedom");
  for (int at = 0; freedom && at < std::min<vtkIdType>(freedom->GetNumberOfTuples(), 2); ++at)
  {
    meaning.degreesOfFreedom[at] = freedom->GetComponent(at, 0);
  }
  vtkDataArray* values = fields->GetArray("LabelValues");
  auto* names = vtkStringArray::SafeDownCast(fields->GetAbstractArray("LabelNames"));
  vtkDataArray* colors = fields->GetArray("LabelColors");
  if (!values || !names || !colors || colors->GetNumberOfComponents() != 4)
  {
    return meaning;
  }
  const vtkIdType count = std::min(
    { values->GetNumberOfTuples(), names->GetNumberOfValues(), colors->GetNumberOfTuples() });
  for (vtkIdType row = 0; row < count; ++row)
  {
    Label& label = meaning.labels.emplace_back(
      Label{ std::llround(values->GetComponent(row, 0)), names->GetValue(row) });
    for (int part = 0; part < 4; ++part)
    {
      label.rgba[part] = static_cast<std::uint8_t>(std::lround(colors->GetComponent(row, part)));
    }
  }
  std::ranges::sort(meaning.labels, {}, &Label::value);
  return meaning;
}

}
