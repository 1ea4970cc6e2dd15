#include "Octree/Core/Zarr/JsonValue.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/InputFile.h"
#include "Common/Core/Io/Text.h"

#include <nlohmann/json.hpp>

namespace tomotract::octree
{
namespace
{

using Json = nlohmann::json;

constexpr std::uint64_t MaxFileBytes = 16U << 20U;
constexpr int MaxDepth = 64;

/// The size of the NaN or Infinity that `text` starts with, or 0.
std::size_t SizeOfNonFinite(std::string_view text)
{
  for (const std::string_view word : { "NaN", "Infinity", "-Infinity" })
  {
    if (text.starts_with(word))
    {
      return word.size();
    }
  }
  return 0;
}

/// Limits the depth, and puts quotes around the NaN and Infinity that Python writes bare.
std::string Prepared(std::string_view text, const std::filesystem::path& path)
{
  std::string prepared;
  int depth = 0;
  bool isInText = false;
  while (!text.empty())
  {
    const char letter = text.front();
    const std::size_t bare = isInText ? 0 : SizeOfNonFinite(text);
    const std::string_view part =
      text.substr(0, std::max<std::size_t>(bare, isInText && letter == '\\' ? 2 : 1));
    prepared.append(bare > 0 ? 1 : 0, '"').append(part).append(bare > 0 ? 1 : 0, '"');
    text.remove_prefix(part.size());
    isInText = isInText != (letter == '"');
    depth += !isInText && (letter == '[' || letter == '{') ? 1 : 0;
    depth -= !isInText && (letter == ']' || letter == '}') ? 1 : 0;
    if (depth > MaxDepth)
    {
      throw FileError(path, "is nested more than " + std::to_string(MaxDepth) + " levels deep");
    }
  }
  return prepared;
}

Json Parse(const InputFile& file)
{
  const std::filesystem::path& path = file.Path();
  if (file.Size() > MaxFileBytes)
  {
    throw FileError(path,
      "has " + std::to_string(file.Size()) + " bytes, but metadata may have at most " +
        std::to_string(MaxFileBytes));
  }
  std::string text(file.Size(), ' ');
  file.Read(0, std::as_writable_bytes(std::span(text)));
  try
  {
    return Json::parse(Prepared(DecodeText(text), path));
  }
  catch (const Json::parse_error& error)
  {
    throw FileError(
      path, "is damaged: it is not valid JSON near byte " + std::to_string(error.byte));
  }
  catch (const Json::out_of_range&)
  {
    throw FileError(path, "is damaged: it has a number that is too large");
  }
}

}

JsonValue::JsonValue(const std::filesystem::path& path)
  : JsonValue(InputFile(path))
{
}

JsonValue::JsonValue(const InputFile& input)
  : file(input.Path())
  , value(std::make_shared<Json>(Parse(input)))
{
}

JsonValue JsonValue::Child(const Json& child, const std::string& step) const
{
  JsonValue result = *this;
  result.place += step;
  result.value = { this->value, &child };
  return result;
}

bool JsonValue::Has(const std::string& key) const
{
  const auto member = this->value->find(key);
  return member != this->value->end() && !member->is_null();
}

JsonValue JsonValue::operator[](const std::string& key) const
{
  const std::string step = (this->place.empty() ? "" : ".") + key;
  if (!this->Has(key))
  {
    this->Fail("is damaged: it lacks " + this->place + step);
  }
  return this->Child(this->value->at(key), step);
}

std::vector<JsonValue> JsonValue::Items(std::size_t least, std::size_t most) const
{
  if (!this->value->is_array() || this->value->size() < least || this->value->size() > most)
  {
    this->Reject("a list of " + (least < most ? std::to_string(least) + " to " : "") +
      std::to_string(most) + " items");
  }
  std::vector<JsonValue> items;
  for (const Json& item : *this->value)
  {
    items.push_back(this->Child(item, std::string("[") + std::to_string(items.size()) + "]"));
  }
  return items;
}

std::vector<std::string> JsonValue::Keys() const
{
  std::vector<std::string> keys;
  for (auto member = this->value->begin(); this->value->is_object() && member != this->value->end();
       ++member)
  {
    keys.push_back(member.key());
  }
  return keys;
}

void JsonValue::RequireKnownMembers(std::initializer_list<std::string_view> known) const
{
  for (auto member = this->value->begin(); this->value->is_object() && member != this->value->end();
       ++member)
  {
    const bool isOptional = member->is_null() ||
      (member->is_object() && member->value("must_understand", Json(true)) == Json(false));
    if (!isOptional && std::ranges::find(known, member.key()) == known.end())
    {
      this->Fail("has the unknown extension " + Quote(member.key()) +
        ", without which it cannot be understood");
    }
  }
}

bool JsonValue::IsNull() const
{
  return this->value->is_null();
}

bool JsonValue::IsText() const
{
  return this->value->is_string();
}

bool JsonValue::IsTrue() const
{
  return this->value->is_boolean() && this->value->get<bool>();
}

const std::string& JsonValue::Text() const
{
  if (!this->IsText())
  {
    this->Reject("a text");
  }
  return this->value->get_ref<const std::string&>();
}

std::string JsonValue::TextOr(const std::string& key, const std::string& otherwise) const
{
  return this->Has(key) ? (*this)[key].Text() : otherwise;
}

double JsonValue::Number() const
{
  if (!this->value->is_number())
  {
    this->Reject("a finite number");
  }
  return this->value->get<double>();
}

std::vector<double> JsonValue::Numbers(std::size_t count) const
{
  std::vector<double> numbers;
  for (const JsonValue& item : this->Items(count, count))
  {
    numbers.push_back(item.Number());
  }
  return numbers;
}

std::int64_t JsonValue::Integer(std::int64_t least, std::int64_t most) const
{
  const double number = this->value->is_number() ? this->value->get<double>() : 0.5;
  if (number != std::floor(number) || number < static_cast<double>(least) ||
    number > static_cast<double>(most))
  {
    this->Reject("a whole number from " + std::to_string(least) + " to " + std::to_string(most));
  }
  return static_cast<std::int64_t>(number);
}

std::string JsonValue::Spelling() const
{
  if (this->value->is_boolean())
  {
    return this->IsTrue() ? "1" : "0";
  }
  return this->value->is_number() ? this->value->dump() : this->Text();
}

void JsonValue::Fail(const std::string& cause) const
{
  throw FileError(this->file, cause);
}

void JsonValue::Reject(const std::string& expected) const
{
  constexpr std::size_t longest = 60;
  constexpr bool asciiOnly = true;
  const std::string text = this->value->dump(-1, ' ', asciiOnly);
  this->Fail("has " + text.substr(0, longest) + (text.size() > longest ? "..." : "") + " as " +
    this->place + ", which must be " + expected);
}

}
