#include "Images/Core/Labels/LabelFile.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/InputFile.h"
#include "Common/Core/Io/Text.h"

#include <algorithm>
#include <cmath>

namespace tomotract::scan
{
namespace
{

constexpr std::uint64_t MaxTableBytes = 16 << 20;

bool IsKeyAmong(std::string_view key, std::string_view choices)
{
  return std::ranges::count(Split(choices, "|"), Lowered(Trim(key))) > 0;
}

}

bool NamesLabelValue(std::string_view key)
{
  return IsKeyAmong(key, "index|id|value|label-value|label_id|labelvalue|no|no.|number");
}

bool NamesLabelName(std::string_view key)
{
  return IsKeyAmong(key, "name|label|label_name|labelname|region|structure");
}

bool NamesLabelColor(std::string_view key)
{
  return IsKeyAmong(key, "color|colour|rgb|rgba");
}

std::optional<std::int64_t> LabelRows::ParseValue(std::string_view text)
{
  const std::optional<double> number = ParseNumber<double>(Trim(text));
  return number && *number == std::trunc(*number) && std::abs(*number) <= 0x1p53
    ? std::optional(static_cast<std::int64_t>(*number))
    : std::nullopt;
}

Rgba LabelRows::ParseHexColor(std::string_view text)
{
  const std::string_view digits = text.substr(text.starts_with('#') ? 1 : 0);
  if ((digits.size() != 6 && digits.size() != 8) ||
    digits.find_first_not_of("0123456789abcdefABCDEF") != std::string_view::npos)
  {
    throw Error("has the color " + Quote(text) + ", which is not of the form #rrggbb");
  }
  Rgba color{ 0, 0, 0, 255 };
  for (std::size_t part = 0; part < 3; ++part)
  {
    std::from_chars(digits.data() + 2 * part, digits.data() + 2 * part + 2, color[part], 16);
  }
  return color;
}

Rgba LabelRows::ParseColor(std::string_view red, std::string_view green, std::string_view blue)
{
  const auto byte = [](std::string_view text)
  {
    const std::int64_t part = ParseValue(text).value_or(-1);
    if (part < 0 || part > 255)
    {
      throw Error("has " + Quote(text) + " in a color, which takes whole numbers from 0 to 255");
    }
    return static_cast<std::uint8_t>(part);
  };
  return { byte(red), byte(green), byte(blue), 255 };
}

void LabelRows::Add(Label label)
{
  label.name = std::string(Trim(label.name));
  const auto [known, isNew] = this->labels.try_emplace(label.value, label);
  if (!isNew && known->second.name != label.name)
  {
    throw Error("gives the value " + std::to_string(label.value) + " two names, " +
      Quote(known->second.name) + " and " + Quote(label.name));
  }
}

LabelTable LabelRows::Table() const
{
  if (this->labels.empty())
  {
    throw Error("lists no labels");
  }
  LabelTable table;
  table.reserve(this->labels.size());
  for (const auto& [value, label] : this->labels)
  {
    table.push_back(label);
  }
  return table;
}

LabelTable ReadLabelTable(const std::filesystem::path& path)
{
  const InputFile file(path);
  if (file.Size() > MaxTableBytes)
  {
    throw FileError(path, "is larger than 16 MiB, the limit for a table of labels");
  }
  std::string bytes(file.Size(), '\0');
  file.Read(0, std::as_writable_bytes(std::span(bytes)));
  const std::string text = DecodeText(bytes);
  try
  {
    const std::size_t start = text.find_first_not_of(" \t\r\n");
    const bool isJson = start != std::string::npos && (text[start] == '{' || text[start] == '[');
    LabelRows rows;
    (isJson ? ReadJsonLabels : ReadTextLabels)(text, rows);
    return rows.Table();
  }
  catch (const Error& error)
  {
    throw FileError(path, error.what());
  }
}

}
