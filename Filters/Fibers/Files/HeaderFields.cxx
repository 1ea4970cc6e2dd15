#include "HeaderFields.h"

#include "Common/Core/Io/InertText.h"
#include "FieldArrays.h"

namespace tomotract
{
namespace
{

constexpr const char* VoxelToWorldName = "ReferenceVoxelToWorld";
constexpr const char* DimensionsName = "ReferenceDimensions";
constexpr const char* KeysName = "HeaderKeys";
constexpr const char* ValuesName = "HeaderValues";

}

void AddHeaderFields(const TractogramHeader& header, vtkFieldData* fields)
{
  if (header.space)
  {
    AddNumbers(fields, { VoxelToWorldName, ScalarType::Float64, 4 },
      std::as_bytes(std::span(header.space->voxelToWorld)));
    AddNumbers(fields, { DimensionsName, ScalarType::UInt32, 3 },
      std::as_bytes(std::span(header.space->dimensions)));
  }
  AddTexts(fields, KeysName, header.properties,
    [](const auto& entry) { return WithFormulasQuoted(entry.first); });
  AddTexts(fields, ValuesName, header.properties,
    [](const auto& entry) { return WithFormulasQuoted(entry.second); });
  ReplaceGroupFields(header.groups, fields);
}

TractogramHeader HeaderFromFields(vtkFieldData* fields)
{
  TractogramHeader header;
  if (ReferenceSpace space;
      ReadNumbers<double>(fields->GetArray(VoxelToWorldName), space.voxelToWorld) &&
      ReadNumbers<std::uint32_t>(fields->GetArray(DimensionsName), space.dimensions))
  {
    header.space = space;
  }
  const std::vector<std::string> keys = Texts(fields, KeysName);
  const std::vector<std::string> values = Texts(fields, ValuesName);
  for (std::size_t index = 0; index < keys.size() && keys.size() == values.size(); ++index)
  {
    header.properties.emplace_back(
      WithFormulasUnquoted(keys[index]), WithFormulasUnquoted(values[index]));
  }
  header.groups = GroupsFromFields(fields);
  return header;
}

}
