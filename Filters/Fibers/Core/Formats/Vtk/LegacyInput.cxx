#include "Fibers/Core/Formats/Vtk/LegacyInput.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/Text.h"

#include <algorithm>

namespace tomotract::vtkfile
{
namespace
{

constexpr std::size_t LongestLine = std::size_t{ 1 } << 20;

}

LegacyInput::LegacyInput(const std::filesystem::path& path)
  : file(path)
{
}

int LegacyInput::Peek()
{
  constexpr std::uint64_t WindowSize = std::uint64_t{ 1 } << 14;
  if (this->cursor == this->window.size())
  {
    this->windowStart = this->Place();
    this->cursor = 0;
    this->window.resize(std::min(WindowSize, this->file.Size() - this->windowStart));
    this->file.Read(this->windowStart, this->window);
  }
  return this->window.empty() ? End : std::to_integer<int>(this->window[this->cursor]);
}

void LegacyInput::MoveTo(std::uint64_t place)
{
  if (place < this->windowStart || place > this->windowStart + this->window.size())
  {
    this->window.clear();
    this->windowStart = place;
  }
  this->cursor = place - this->windowStart;
}

std::string LegacyInput::Line()
{
  std::string line;
  for (int letter = this->Peek(); letter != End && line.size() < LongestLine; letter = this->Peek())
  {
    ++this->cursor;
    if (letter == '\n')
    {
      break;
    }
    line += static_cast<char>(letter);
  }
  return line;
}

std::string LegacyInput::Word()
{
  std::string word;
  for (int letter = this->Peek(); letter != End && word.size() < LongestLine; letter = this->Peek())
  {
    if (letter > ' ')
    {
      word += static_cast<char>(letter);
    }
    else if (!word.empty())
    {
      break;
    }
    ++this->cursor;
  }
  return word;
}

bool LegacyInput::Accept(std::string_view keyword)
{
  const std::uint64_t start = this->Place();
  if (Lowered(this->Word()) == keyword)
  {
    return true;
  }
  this->MoveTo(start);
  return false;
}

std::uint64_t LegacyInput::Count()
{
  const std::string word = this->Word();
  const auto count = ParseNumber<std::uint64_t>(word);
  if (!count)
  {
    this->Fail("it has " + Quote(word) + " where a count belongs");
  }
  // Nothing takes less than a bit.
  this->Require(*count / 8, 1);
  return *count;
}

void LegacyInput::Require(std::uint64_t count, std::uint64_t size) const
{
  if (count > (this->file.Size() - this->Place()) / size)
  {
    this->Fail("it counts " + std::to_string(count) + " items where it has no room for them");
  }
}

void LegacyInput::Take(std::uint64_t count, std::uint64_t size, Bytes& target)
{
  this->Require(count, size);
  target.resize(count * size);
  this->file.Read(this->Place(), target);
  this->MoveTo(this->Place() + target.size());
}

void LegacyInput::ReadNumbers(std::uint64_t tuples, Array& array)
{
  if (this->isBinary)
  {
    this->Line();
    this->Take(tuples, array.layout.TupleSize(), array.bytes);
    array.SwapByteOrder();
    return;
  }
  this->Require(tuples, array.layout.components);
  for (std::uint64_t left = tuples * array.layout.components; left > 0; --left)
  {
    if (const std::string word = this->Word(); !array.AppendWord(word))
    {
      this->Fail(word.empty() ? "it ends inside an array"
                              : "it has " + Quote(word) + " where a number of type " +
            std::string(NameOf(array.layout.type)) + " belongs");
    }
  }
}

void LegacyInput::ReadBits(std::uint64_t tuples, Array& array)
{
  array.layout.type = ScalarType::UInt8;
  if (!this->isBinary)
  {
    this->ReadNumbers(tuples, array);
    return;
  }
  this->Line();
  this->Require(tuples / 8, array.layout.components);
  Bytes packed;
  this->Take((tuples * array.layout.components + 7) / 8, 1, packed);
  array.bytes.resize(tuples * array.layout.components);
  for (std::size_t bit = 0; bit < array.bytes.size(); ++bit)
  {
    array.bytes[bit] = (packed[bit / 8] >> (7 - bit % 8)) & std::byte{ 1 };
  }
}

std::vector<std::string> LegacyInput::ReadStrings(std::uint64_t count)
{
  this->Line();
  this->Require(count, 1);
  std::vector<std::string> strings;
  Bytes bytes;
  for (; count > 0; --count)
  {
    if (!this->isBinary)
    {
      strings.push_back(Unescaped(Trim(this->Line())));
      continue;
    }
    // The top two bits of a string's size tell whether that takes 8, 4, 2 or 1 bytes.
    this->Take(1, 1, bytes);
    auto size = std::to_integer<std::uint64_t>(bytes[0] & std::byte{ 0x3F });
    this->Take((8U >> std::to_integer<unsigned>(bytes[0] >> 6U)) - 1, 1, bytes);
    for (const std::byte next : bytes)
    {
      size = size << 8U | std::to_integer<std::uint64_t>(next);
    }
    this->Take(size, 1, bytes);
    strings.emplace_back(reinterpret_cast<const char*>(bytes.data()), bytes.size());
  }
  return strings;
}

void LegacyInput::Fail(const std::string& cause) const
{
  throw FileError(this->file.Path(),
    "is truncated or damaged before byte " + std::to_string(this->Place()) + ": " + cause);
}

std::string Unescaped(std::string_view word)
{
  std::string text;
  while (!word.empty())
  {
    unsigned char code = 0;
    const bool isEscape = word.size() >= 3 && word.front() == '%' &&
      std::from_chars(word.data() + 1, word.data() + 3, code, 16).ptr == word.data() + 3;
    text += isEscape ? static_cast<char>(code) : word.front();
    word.remove_prefix(isEscape ? 3 : 1);
  }
  return text;
}

}
