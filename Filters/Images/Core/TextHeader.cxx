#include "Images/Core/TextHeader.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/Expansion.h"
#include "Images/Core/VoxelStream.h"

#include <algorithm>
#include <utility>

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

TextHeader::TextHeader(
  const std::filesystem::path& path, TextEncoding formatEncoding, bool mayBeGzip)
  : file(InputFile(path).Known())
  , encoding(formatEncoding)
  , decoder(std::make_unique<TextDecoder>(formatEncoding))
{
  const bool isGzip = mayBeGzip && IsGzipFile(this->file);
  const std::uint64_t most = this->file.identity.size * (isGzip ? MaxDeflateRatio : 1);
  this->bytes.resize(std::min(most, MaxHeaderBytes + 1));
  this->bytes.resize(
    VoxelStream(this->file, 0, isGzip).ReadSome(std::as_writable_bytes(std::span(this->bytes))));
  this->holdsWholeFile = this->bytes.size() <= MaxHeaderBytes;
}

/// Voxels may follow the header, so it stops at each byte that may be the last of a line.
bool TextHeader::DecodeMore()
{
  if (this->offset == this->bytes.size())
  {
    if (!this->holdsWholeFile)
    {
      this->Fail("has a header that does not end");
    }
    return false;
  }
  constexpr std::size_t lastOfMark = 3;
  const std::size_t stop =
    this->bytes.find_first_of(std::string_view("\r\n\0", 3), std::max(this->offset, lastOfMark));
  const std::size_t end = stop == std::string::npos ? this->bytes.size() : stop + 1;
  this->pending +=
    this->decoder->Decode(std::string_view(this->bytes).substr(this->offset, end - this->offset),
      end == this->bytes.size());
  this->offset = end;
  return true;
}

std::optional<std::string> TextHeader::NextLine()
{
  std::size_t end = std::string::npos;
  for (std::size_t searched = 0; end == std::string::npos;)
  {
    end = this->lineEnd == 0 ? this->pending.find_first_of("\r\n", searched)
                             : this->pending.find(this->lineEnd, searched);
    searched = this->pending.size();
    if (end == std::string::npos && !this->DecodeMore())
    {
      if (this->pending.empty())
      {
        return std::nullopt;
      }
      return std::string(Trim(std::exchange(this->pending, {})));
    }
  }
  if (this->lineEnd == 0)
  {
    while (this->pending[end] == '\r' && end + 1 == this->pending.size() && this->DecodeMore())
    {
    }
    end += this->pending.compare(end, 2, "\r\n") == 0 ? 1 : 0;
    this->lineEnd = this->pending[end];
  }
  std::string line(Trim(std::string_view(this->pending).substr(0, end)));
  this->pending.erase(0, end + 1);
  return line;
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

std::string TextHeader::TextOr(std::string_view key, std::string_view otherwise) const
{
  return this->Has(key) ? this->Text(key) : std::string(otherwise);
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
  throw FileError(this->file.path, cause);
}

void TextHeader::FailField(std::string_view key, const std::string& expected) const
{
  this->Fail(
    "has " + Quote(this->Text(key)) + " for " + Quote(key) + ", but it must be " + expected);
}

}
