#include "Fibers/Core/Formats/Trx/TrxHeader.h"

#include "Common/Core/Errors.h"
#include "Fibers/Core/Formats/Coordinates.h"
#include "Fibers/Core/Formats/Trx/TrxNotes.h"

#include <cmath>
#include <map>
#include <nlohmann/json.hpp>
#include <set>

namespace tomotract
{
namespace
{

using Json = nlohmann::json;

constexpr const char* FibersKey = "NB_STREAMLINES";
constexpr const char* PointsKey = "NB_VERTICES";
constexpr const char* DimensionsKey = "DIMENSIONS";
constexpr const char* AffineKey = "VOXEL_TO_RASMM";
constexpr int MaxDepth = 32;

bool IsTrxStructure(const std::string& key)
{
  return key == FibersKey || key == PointsKey || key == DimensionsKey || key == AffineKey;
}

/// Checked before parsing, because the library walks a value by recursion.
bool IsTooDeep(std::string_view text)
{
  int depth = 0;
  bool inString = false;
  for (std::size_t index = 0; index < text.size() && depth <= MaxDepth; ++index)
  {
    const char letter = text[index];
    if (letter == '"')
    {
      inString = !inString;
    }
    else if (inString)
    {
      index += letter == '\\' ? 1 : 0;
    }
    else
    {
      depth += (letter == '[' || letter == '{' ? 1 : 0) - (letter == ']' || letter == '}' ? 1 : 0);
    }
  }
  return depth > MaxDepth;
}

Json ParseJson(const std::string& text, const std::filesystem::path& path)
{
  if (IsTooDeep(text))
  {
    throw FileError(
      path, "has a header.json that nests more than " + std::to_string(MaxDepth) + " levels deep");
  }
  try
  {
    return Json::parse(text);
  }
  catch (const Json::parse_error& error)
  {
    throw FileError(
      path, "is damaged: its header.json is not valid JSON at byte " + std::to_string(error.byte));
  }
  catch (const Json::out_of_range&)
  {
    throw FileError(path, "is damaged: its header.json has a number that is too large");
  }
}

/// Some writers have only one type of number, and so write 3.0 for 3.
std::optional<std::uint64_t> AsCount(const Json& value, double largest)
{
  const double number = value.is_number() ? value.get<double>() : -1;
  return number >= 0 && number <= largest && number == std::floor(number)
    ? std::optional(static_cast<std::uint64_t>(number))
    : std::nullopt;
}

std::uint64_t RequiredCount(const Json& json, const char* key, const std::filesystem::path& path)
{
  const std::optional<std::uint64_t> count = AsCount(json.value(key, Json()), 0x1p52);
  if (!count)
  {
    throw FileError(path, "is damaged: its header.json has no valid count under " + Quote(key));
  }
  return *count;
}

std::optional<ReferenceSpace> ParseSpace(const Json& json)
{
  const Json dimensions = json.value(DimensionsKey, Json());
  const Json rows = json.value(AffineKey, Json());
  const auto isList = [](const Json& list, std::size_t size)
  {
    return list.is_array() && list.size() == size &&
      std::all_of(list.begin(), list.end(), [](const Json& item) { return item.is_number(); });
  };
  if (!isList(dimensions, 3) || !rows.is_array() || rows.size() != 4 ||
    !std::all_of(rows.begin(), rows.end(), [&](const Json& row) { return isList(row, 4); }))
  {
    return std::nullopt;
  }
  ReferenceSpace space;
  for (std::size_t index = 0; index < space.voxelToWorld.size(); ++index)
  {
    space.voxelToWorld[index] = rows[index / 4][index % 4].get<double>();
  }
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    space.dimensions[axis] =
      static_cast<std::uint32_t>(AsCount(dimensions[axis], UINT32_MAX).value_or(0));
  }
  return IsUsable(space) ? std::optional(space) : std::nullopt;
}

}

TrxHeader ParseTrxHeader(
  const std::string& text, const std::filesystem::path& path, const Monitor& monitor)
{
  const Json json = ParseJson(DecodeText(text), path);
  if (!json.is_object())
  {
    throw FileError(path, "is damaged: its header.json is not a JSON object");
  }
  TrxHeader header{ RequiredCount(json, FibersKey, path), RequiredCount(json, PointsKey, path),
    ParseSpace(json), {} };
  if (!header.space)
  {
    monitor.Warn(path.string() + ": has no valid reference space under " + DimensionsKey + " and " +
      AffineKey + "; positions do not depend on it");
  }
  for (auto item = json.begin(); item != json.end(); ++item)
  {
    if (!IsTrxStructure(item.key()))
    {
      header.properties.emplace_back(
        item.key(), item->is_string() ? item->get<std::string>() : item->dump());
      if (!item->is_string())
      {
        header.properties.emplace_back(TrxJsonNote, item.key());
      }
    }
  }
  return header;
}

std::string FormatTrxHeader(const TrxHeader& header, const FileWarnings& warnings)
{
  Json json;
  json[FibersKey] = header.fibers;
  json[PointsKey] = header.points;
  json[DimensionsKey] = header.space.value().dimensions;
  for (std::size_t index = 0; index < 16; ++index)
  {
    json[AffineKey][index / 4][index % 4] = header.space.value().voxelToWorld[index];
  }

  std::map<std::string, std::string> joined;
  std::set<std::string> jsonKeys;
  for (const auto& [key, value] : header.properties)
  {
    if (key == TrxJsonNote)
    {
      jsonKeys.insert(value);
    }
    else if (!IsTrxNote(key))
    {
      const auto [place, isNew] = joined.try_emplace(DecodeText(key));
      place->second.append(isNew ? "" : "\n").append(DecodeText(value));
    }
  }
  std::vector<std::string> dropped;
  std::size_t size = json.dump().size();
  for (const auto& [key, text] : joined)
  {
    // In the header, it lies one level deeper.
    const bool isJson = jsonKeys.contains(key) && !IsTooDeep('[' + text) && Json::accept(text);
    const Json value = isJson ? Json::parse(text) : Json(text);
    const std::size_t added = Json::object({ { key, value } }).dump().size();
    if (IsTrxStructure(key) || size + added > MaxTrxHeaderBytes)
    {
      dropped.push_back(key);
      continue;
    }
    json[key] = value;
    size += added;
  }
  warnings.List(
    "dropped the properties that are too long or use a key of the .trx itself", dropped);
  return json.dump();
}

}
