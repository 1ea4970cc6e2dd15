#include "Common/Core/Io/NumberText.h"
#include "Images/Core/ScanFiles.h"
#include "ScanReport.h"
#include "StoreReport.h"
#include "TractogramReport.h"
#include "VolumeArguments.h"

#include <algorithm>
#include <nlohmann/json.hpp>

namespace tomotract
{
namespace
{

using Json = nlohmann::ordered_json;

constexpr std::size_t LabelWidth = 20;

bool IsBlank(const Json& value)
{
  return value.is_null() || (value.is_array() && value.empty());
}

std::string LabelOf(std::string key)
{
  std::replace(key.begin(), key.end(), '_', ' ');
  return key;
}

std::string OneLine(const Json& value);

/// As in "color: float32, components 3". Text speaks for itself, and other members get their key.
std::string RecordLine(const Json& record)
{
  std::string line;
  const char* separator = "";
  for (const auto& [key, member] : record.items())
  {
    if (!IsBlank(member))
    {
      line += separator;
      line += member.is_string() ? "" : LabelOf(key) + " ";
      line += OneLine(member);
      separator = key == "name" ? ": " : ", ";
    }
  }
  return line;
}

std::string OneLine(const Json& value)
{
  if (value.is_string())
  {
    return HarmlessText(value.get_ref<const std::string&>());
  }
  if (value.is_object())
  {
    return RecordLine(value);
  }
  if (value.is_array())
  {
    std::string line;
    for (const Json& item : value)
    {
      line += line.empty() ? "" : " ";
      line += item.is_object() ? "(" : "";
      line += OneLine(item);
      line += item.is_object() ? ")" : "";
    }
    return line;
  }
  return value.is_number_float() ? NumberText(value.get<double>()) : value.dump();
}

/// Lays out any report in two columns, and leaves out what the file does not have.
void AppendTable(const Json& report, const std::string& indent, std::string& text)
{
  for (const auto& [key, value] : report.items())
  {
    if (IsBlank(value))
    {
      continue;
    }
    std::string label = indent + LabelOf(key) + ":";
    if (value.is_object())
    {
      text += label + "\n";
      AppendTable(value, indent + "  ", text);
      continue;
    }
    label.resize(std::max(LabelWidth, label.size() + 1), ' ');
    const bool hasRows = value.is_array() && value.front().is_structured();
    for (const Json& row : hasRows ? value : Json::array({ value }))
    {
      text += label + OneLine(row) + "\n";
      label.assign(label.size(), ' ');
    }
  }
}

Json Describe(const InfoArguments& arguments, const Monitor& monitor)
{
  if (IsReadAsStore(arguments.file, arguments.layout))
  {
    return ReportStore(arguments.file, arguments.verify, monitor);
  }
  return IsGiven(arguments.layout) || scan::IsScan(arguments.file)
    ? ReportScan(arguments.file, arguments.layout, monitor)
    : ReportTractogram(arguments.file, monitor);
}

}

void Info(const InfoArguments& arguments, Console& console)
{
  const Json report = Describe(arguments, console.MakeMonitor("Reading"));
  std::string text;
  if (arguments.json)
  {
    constexpr bool asciiOnly = true;
    text = report.dump(2, ' ', asciiOnly, Json::error_handler_t::replace) + "\n";
  }
  else
  {
    AppendTable(report, "", text);
  }
  console.Print(text);
}

}
