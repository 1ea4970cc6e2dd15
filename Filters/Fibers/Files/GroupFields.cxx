#include "FieldArrays.h"
#include "HeaderFields.h"

#include <map>

namespace tomotract
{
namespace
{

constexpr const char* GroupNamesName = "GroupNames";
constexpr std::string_view GroupPrefix = "Group/";

/// ParaView's time grows with the square of the number of arrays, so more are packed into these.
constexpr std::size_t MostNamedArrays = 1000;
constexpr std::string_view PackedPrefix = "Groups/";
constexpr const char* FibersName = "Groups/Fibers";
constexpr const char* StartsName = "Groups/Starts";
constexpr const char* ValueNamesName = "Groups/ValueNames";
/// For each value, its group, its ScalarType and its components.
constexpr const char* ValueLayoutsName = "Groups/ValueLayouts";
constexpr const char* ValueBytesName = "Groups/ValueBytes";

void AddPacked(std::span<const FiberGroup> groups, vtkFieldData* fields)
{
  std::vector<std::uint64_t> fibers;
  std::vector<std::uint64_t> starts{ 0 };
  std::vector<std::string> names;
  std::vector<std::uint64_t> layouts;
  std::vector<std::byte> allBytes;
  for (std::uint64_t index = 0; index < groups.size(); ++index)
  {
    fibers.insert(fibers.end(), groups[index].fibers.begin(), groups[index].fibers.end());
    starts.push_back(fibers.size());
    for (const auto& [layout, bytes] : groups[index].values)
    {
      names.push_back(layout.name);
      layouts.insert(
        layouts.end(), { index, static_cast<std::uint64_t>(layout.type), layout.components });
      allBytes.insert(allBytes.end(), bytes.begin(), bytes.end());
    }
  }
  AddNumbers(fields, { FibersName, ScalarType::Int64, 1 }, std::as_bytes(std::span(fibers)));
  AddNumbers(fields, { StartsName, ScalarType::Int64, 1 }, std::as_bytes(std::span(starts)));
  if (!names.empty())
  {
    AddTexts(fields, ValueNamesName, names, std::identity());
    AddNumbers(
      fields, { ValueLayoutsName, ScalarType::Int64, 3 }, std::as_bytes(std::span(layouts)));
    AddNumbers(fields, { ValueBytesName, ScalarType::UInt8, 1 }, allBytes);
  }
}

template <typename Number>
std::vector<Number> AllNumbers(vtkFieldData* fields, const char* name)
{
  vtkDataArray* array = fields->GetArray(name);
  std::vector<Number> numbers(array ? array->GetNumberOfValues() : 0);
  ReadNumbers<Number>(array, numbers);
  return numbers;
}

/// A filter may have changed the arrays. As with named ones, what is missing leaves a group empty.
std::vector<FiberGroup> PackedGroups(vtkFieldData* fields)
{
  const auto fibers = AllNumbers<std::uint64_t>(fields, FibersName);
  const auto starts = AllNumbers<std::uint64_t>(fields, StartsName);
  std::vector<FiberGroup> groups;
  for (const std::string& name : Texts(fields, GroupNamesName))
  {
    const std::size_t index = groups.size();
    FiberGroup& group = groups.emplace_back(FiberGroup{ name, {}, {} });
    if (index + 1 < starts.size() && starts[index] <= starts[index + 1] &&
      starts[index + 1] <= fibers.size())
    {
      group.fibers.assign(fibers.data() + starts[index], fibers.data() + starts[index + 1]);
    }
  }
  const std::vector<std::string> names = Texts(fields, ValueNamesName);
  const auto layouts = AllNumbers<std::uint32_t>(fields, ValueLayoutsName);
  const auto allBytes = AllNumbers<std::uint8_t>(fields, ValueBytesName);
  std::span<const std::byte> left = std::as_bytes(std::span(allBytes));
  for (std::size_t index = 0; index < std::min(names.size(), layouts.size() / 3); ++index)
  {
    const std::uint32_t* numbers = &layouts[3 * index];
    const ArrayLayout layout{ names[index], static_cast<ScalarType>(numbers[1] % ScalarTypeCount),
      numbers[2] };
    if (numbers[0] >= groups.size() || layout.components == 0 || layout.TupleSize() > left.size())
    {
      break;
    }
    const auto bytes = left.first(layout.TupleSize());
    groups[numbers[0]].values.push_back({ layout, { bytes.begin(), bytes.end() } });
    left = left.subspan(bytes.size());
  }
  return groups;
}

std::vector<FiberGroup> NamedGroups(vtkFieldData* fields)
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

std::vector<FiberGroup> GroupsFromFields(vtkFieldData* fields)
{
  return fields->HasArray(StartsName) ? PackedGroups(fields) : NamedGroups(fields);
}

void ReplaceGroupFields(std::span<const FiberGroup> groups, vtkFieldData* fields)
{
  for (int index = fields->GetNumberOfArrays(); index-- > 0;)
  {
    const char* given = fields->GetArrayName(index);
    const std::string_view name = given ? given : "";
    if (name == GroupNamesName || name.starts_with(GroupPrefix) || name.starts_with(PackedPrefix))
    {
      fields->RemoveArray(index);
    }
  }
  AddTexts(fields, GroupNamesName, groups, [](const auto& group) { return group.name; });
  std::size_t arrays = 0;
  for (const FiberGroup& group : groups)
  {
    arrays += 1 + group.values.size();
  }
  if (arrays > MostNamedArrays)
  {
    return AddPacked(groups, fields);
  }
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

}
