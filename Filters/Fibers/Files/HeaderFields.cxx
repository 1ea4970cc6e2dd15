#include "HeaderFields.h"

#include "Common/ArrayConversion.h"
#include "Common/Core/Io/InertText.h"

#include <vtkFieldData.h>
#include <vtkNew.h>
#include <vtkStringArray.h>

#include <map>

namespace tomotract
{
namespace
{

constexpr const char* VoxelToWorldName = "ReferenceVoxelToWorld";
constexpr const char* DimensionsName = "ReferenceDimensions";
constexpr const char* KeysName = "HeaderKeys";
constexpr const char* ValuesName = "HeaderValues";
constexpr const char* GroupNamesName = "GroupNames";
constexpr std::string_view GroupPrefix = "Group/";

void AddNumbers(vtkFieldData* fields, const ArrayLayout& layout, std::span<const std::byte> bytes)
{
  const auto array = NewArray(layout, bytes.size() / layout.TupleSize());
  std::copy(bytes.begin(), bytes.end(), BytesOf(array).begin());
  fields->AddArray(array);
}

template <typename Items, typename GetText>
void AddTexts(vtkFieldData* fields, const char* name, const Items& items, GetText getText)
{
  if (items.empty())
  {
    return;
  }
  vtkNew<vtkStringArray> array;
  array->SetName(name);
  for (const auto& item : items)
  {
    array->InsertNextValue(getText(item));
  }
  fields->AddArray(array);
}

std::vector<std::string> Texts(vtkFieldData* fields, const char* name)
{
  auto* array = vtkStringArray::SafeDownCast(fields->GetAbstractArray(name));
  if (!array)
  {
    return {};
  }
  return { array->GetPointer(0), array->GetPointer(0) + array->GetNumberOfValues() };
}

/// False if the array is missing or has another size.
template <typename Number>
bool ReadNumbers(vtkDataArray* array, std::span<Number> numbers)
{
  if (!array || array->GetNumberOfValues() != std::ssize(numbers))
  {
    return false;
  }
  for (vtkIdType index = 0; index < std::ssize(numbers); ++index)
  {
    numbers[index] = static_cast<Number>(array->GetVariantValue(index).ToDouble());
  }
  return true;
}

std::vector<FiberGroup> GroupsFromFields(vtkFieldData* fields)
{
  std::map<std::string, vtkDataArray*> members;
  std::map<std::string, std::vector<FiberGroup::Value>> values;
  for (int index = 0; index < fields->GetNumberOfArrays(); ++index)
  {
    vtkDataArray* array = fields->GetArray(index);
    std::optional<ArrayLayout> layout = LayoutOf(array);
    if (!layout || !layout->name.starts_with(GroupPrefix))
    {
      continue;
    }
    const std::string path = layout->name.substr(GroupPrefix.size());
    members[path] = array;
    if (const std::size_t slash = path.rfind('/');
        slash != std::string::npos && array->GetNumberOfTuples() == 1)
    {
      layout->name = path.substr(slash + 1);
      const std::span<const std::byte> bytes = BytesOf(array);
      values[path.substr(0, slash)].push_back({ *layout, { bytes.begin(), bytes.end() } });
    }
  }
  std::vector<FiberGroup> groups;
  for (const std::string& name : Texts(fields, GroupNamesName))
  {
    FiberGroup& group = groups.emplace_back(FiberGroup{ name, {}, values[name] });
    if (vtkDataArray* array = members[name])
    {
      group.fibers.resize(array->GetNumberOfValues());
      ReadNumbers<std::uint64_t>(array, group.fibers);
    }
  }
  return groups;
}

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

void ReplaceGroupFields(std::span<const FiberGroup> groups, vtkFieldData* fields)
{
  for (int index = fields->GetNumberOfArrays(); index-- > 0;)
  {
    const char* given = fields->GetArrayName(index);
    const std::string_view name = given ? given : "";
    if (name == GroupNamesName || name.starts_with(GroupPrefix))
    {
      fields->RemoveArray(index);
    }
  }
  AddTexts(fields, GroupNamesName, groups, [](const auto& group) { return group.name; });
  for (const FiberGroup& group : groups)
  {
    const std::string name = std::string(GroupPrefix) + group.name;
    AddNumbers(fields, { name, ScalarType::Int64, 1 }, std::as_bytes(std::span(group.fibers)));
    for (const auto& [layout, bytes] : group.values)
    {
      AddNumbers(fields, { name + "/" + layout.name, layout.type, layout.components }, bytes);
    }
  }
}

bool HasGroups(vtkFieldData* fields)
{
  return fields && !Texts(fields, GroupNamesName).empty();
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
