#include "Images/Core/TextHeader.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/InputFile.h"

#include <algorithm>

namespace tomotract::scan
{
namespace
{

constexpr std::uint64_t MaxHeaderBytes = std::uint64_t{ 1 } << 22;

template <typename Value>
std::vector<Value> ParseField(
  const TextHeader& header, std::string_view key, std::size_t count, const std::string& kind)
{
  const std::vector<std::string> words = Split(header.Text(key));
  std::vector<Value> values;
  for (const std::string& word : words)
  {
    if (const std::optional<Value> value = ParseNumber<Value>(word))
    {
      values.push_back(*value);
    }
  }
  if (words.size() != count || values.size() != count)
  {
    header.FailField(key, count == 1 ? "one " + kind : std::to_string(count) + " " + kind + "s");
  }
  return values;
}

}

TextHeader::TextHeader(std::filesystem::path headerPath)
  : path(std::move(headerPath))
{
  const InputFile file(this->path);
  this->text.resize(std::min(file.Size(), MaxHeaderBytes));
  file.Read(0, std::as_writable_bytes(std::span(this->text)));
  this->holdsWholeFile = file.Size() <= MaxHeaderBytes;
  if (this->text.starts_with("\xFF\xFE") || this->text.starts_with("\xFE\xFF"))
  {
    this->Fail("is UTF-16 text: save it as UTF-8");
  }
  const auto control = std::ranges::find_if(
    this->text, [](char letter) { return static_cast<unsigned char>(letter) < ' '; });
  if (this->text.end() - control > 1 && control[0] == '\r' && control[1] != '\n')
  {
    this->Fail("ends its lines with CR alone: save it with LF or CRLF");
  }
  constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";
  this->offset = this->text.starts_with(byteOrderMark) ? byteOrderMark.size() : 0;
}

std::optional<std::string> TextHeader::NextLine()
{
  const std::size_t newline = this->text.find('\n', this->offset);
  if (newline == std::string::npos && !this->holdsWholeFile)
  {
    this->Fail("has a header that does not end");
  }
  if (this->offset == this->text.size())
  {
    return std::nullopt;
  }
  const std::size_t start = this->offset;
  this->offset = newline == std::string::npos ? this->text.size() : newline + 1;
  return std::string(Trim(std::string_view(this->text).substr(start, this->offset - start)));
}

void TextHeader::Add(std::string_view key, std::string_view value)
{
  this->fields[Lowered(Trim(key))] = Trim(value);
}

const std::string& TextHeader::Text(std::string_view key) const
{
  const auto field = this->fields.find(Lowered(key));
  if (field == this->fields.end())
  {
    this->Fail("has no " + Quote(key) + " in its header");
  }
  return field->second;
}

std::vector<std::int64_t> TextHeader::Integers(std::string_view key, std::size_t count) const
{
  return ParseField<std::int64_t>(*this, key, count, "whole number");
}

std::vector<double> TextHeader::Numbers(std::string_view key, std::size_t count) const
{
  return ParseField<double>(*this, key, count, "number");
}

std::int64_t TextHeader::IntegerOr(std::string_view key, std::int64_t otherwise) const
{
  return this->Has(key) ? this->Integers(key, 1).front() : otherwise;
}

void TextHeader::Fail(const std::string& cause) const
{
  throw FileError(this->path, cause);
}

void TextHeader::FailField(std::string_view key, const std::string& expected) const
{
  this->Fail(
    "has " + Quote(this->Text(key)) + " for " + Quote(key) + ", but it must be " + expected);
}

}
