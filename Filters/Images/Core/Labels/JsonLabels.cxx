#include "Common/Core/Errors.h"
#include "Common/Core/Io/Text.h"
#include "Images/Core/Labels/LabelFile.h"

#include <nlohmann/json.hpp>

namespace tomotract::scan
{
namespace
{

using Json = nlohmann::json;

std::string Spelled(const Json& item)
{
  return item.is_string() ? item.get<std::string>() : item.is_structured() ? "" : item.dump();
}

std::int64_t LabelValueIn(const Json& item)
{
  if (const auto value = LabelRows::ParseValue(Spelled(item)))
  {
    return *value;
  }
  throw Error("has " + Quote(Spelled(item)) + " where the value of a label must be");
}

Rgba LabelColorIn(const Json& item)
{
  return item.is_array() && item.size() >= 3
    ? LabelRows::ParseColor(Spelled(item[0]), Spelled(item[1]), Spelled(item[2]))
    : LabelRows::ParseHexColor(Spelled(item));
}

/// `ownKey` may be its value or its name.
Label LabelOfObject(const Json& object, const std::string& ownKey)
{
  std::optional<std::int64_t> value = LabelRows::ParseValue(ownKey);
  Label label{ .name = value ? "" : ownKey };
  for (const auto& [key, member] : object.items())
  {
    if (NamesLabelValue(key) || (Lowered(key) == "label" && member.is_number()))
    {
      value = LabelValueIn(member);
    }
    else if (NamesLabelName(key))
    {
      label.name = Spelled(member);
    }
    else if (NamesLabelColor(key) && !member.is_null())
    {
      label.rgba = LabelColorIn(member);
    }
  }
  if (!value)
  {
    throw Error("has a label with no \"index\", \"id\" or \"value\"");
  }
  label.value = *value;
  return label;
}

/// NiiVue's lists side by side. Without "I", the place in them is the value.
void ReadJsonColumns(const Json& root, const Json& names, LabelRows& rows)
{
  const auto cell = [&](const char* column, std::size_t row) -> const Json&
  {
    if (!root.contains(column) || !root[column].is_array() || root[column].size() != names.size())
    {
      throw Error("needs a list " + Quote(column) + " with an item for each name");
    }
    return root[column][row];
  };
  for (std::size_t row = 0; row < names.size(); ++row)
  {
    rows.Add({ root.contains("I") ? LabelValueIn(cell("I", row)) : static_cast<std::int64_t>(row),
      Spelled(names[row]),
      root.contains("R") ? LabelRows::ParseColor(Spelled(cell("R", row)), Spelled(cell("G", row)),
                             Spelled(cell("B", row)))
                         : Rgba{} });
  }
}

}

void ReadJsonLabels(const std::string& text, LabelRows& rows)
{
  Json root;
  try
  {
    root = Json::parse(text, nullptr, true, true);
  }
  catch (const Json::exception& error)
  {
    throw Error("is not valid JSON: " +
      Quote(std::string_view(error.what()).substr(std::string_view(error.what()).find(']') + 2)));
  }
  const Json& list = root.contains("labels") ? root["labels"] : root;
  if (list.is_array() && !list.empty() && list[0].is_string())
  {
    ReadJsonColumns(root, list, rows);
    return;
  }
  for (const auto& [key, item] : list.items())
  {
    const std::string ownKey = list.is_object() ? key : "";
    const std::optional<std::int64_t> value = LabelRows::ParseValue(ownKey);
    rows.Add(item.is_object()       ? LabelOfObject(item, ownKey)
        : value && item.is_string() ? Label{ *value, Spelled(item) }
                                    : Label{ LabelValueIn(item), ownKey });
  }
}

}
