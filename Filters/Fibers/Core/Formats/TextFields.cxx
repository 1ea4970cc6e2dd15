#include "Fibers/Core/Formats/TextFields.h"

#include "Common/Core/Errors.h"

#include <algorithm>
#include <array>
#include <utility>

namespace tomotract
{
namespace
{

constexpr std::uint64_t WindowBytes = std::uint64_t{ 1 } << 16;
/// More than any double takes, even with no exponent.
constexpr std::size_t MaxFieldBytes = 2048;
/// The mark that old Windows tools put at the end of a file.
constexpr int Substitute = 0x1A;

bool IsBlank(int letter)
{
  return letter == ' ' || letter == '\t' || letter == '\v' || letter == '\f' ||
    letter == Substitute;
}

bool IsDelimiter(int letter)
{
  return letter == ',' || letter == ';';
}

/// Characters beyond 16 bits, which only a heading could hold, are not joined.
void AppendUtf8(std::string& text, unsigned code)
{
  if (code >= 0x800)
  {
    text += static_cast<char>(0xE0U | (code >> 12U));
    text += static_cast<char>(0x80U | ((code >> 6U) & 0x3FU));
  }
  else
  {
    text += static_cast<char>(0xC0U | (code >> 6U));
  }
  text += static_cast<char>(0x80U | (code & 0x3FU));
}

}

TextFields::TextFields(const InputFile& input)
  : file(input)
{
  const std::array<int, 3> start{ this->NextByte(), this->NextByte(), this->NextByte() };
  this->isBigEndian = start[0] == 0xFE && start[1] == 0xFF;
  this->isWide = this->isBigEndian || (start[0] == 0xFF && start[1] == 0xFE);
  const bool hasUtf8Mark = start == std::array{ 0xEF, 0xBB, 0xBF };
  this->windowStart = this->isWide ? 2 : (hasUtf8Mark ? 3 : 0);
  this->window.clear();
  this->cursor = 0;
  this->Advance();
}

int TextFields::NextByte()
{
  if (this->cursor == this->window.size())
  {
    this->windowStart += this->window.size();
    this->cursor = 0;
    this->window.resize(std::min(WindowBytes, this->file.Size() - this->windowStart));
    if (this->window.empty())
    {
      return End;
    }
    this->file.Read(this->windowStart, this->window);
  }
  return std::to_integer<int>(this->window[this->cursor++]);
}

void TextFields::Advance()
{
  int next = End;
  do
  {
    next = this->NextByte();
    if (this->isWide && next != End)
    {
      const int second = this->NextByte();
      next = second == End ? 0 : (this->isBigEndian ? 256 * next + second : next + 256 * second);
    }
  } while (std::exchange(this->afterReturn, next == '\r') && next == '\n');
  if (next == 0)
  {
    throw FileError(this->file.Path(),
      "is not text in ASCII, UTF-8 or UTF-16 with a byte-order mark, nor is it named .tsf");
  }
  this->letter = next == '\r' ? '\n' : next;
}

void TextFields::ReadText(std::string& text)
{
  for (bool isQuoted = false; this->letter != End && this->letter != '\n'; this->Advance())
  {
    if (!isQuoted && (IsBlank(this->letter) || IsDelimiter(this->letter) || this->letter == '#'))
    {
      return;
    }
    if (text.size() > MaxFieldBytes)
    {
      throw FileError(this->file.Path(),
        "has a field of more than " + std::to_string(MaxFieldBytes) + " bytes on line " +
          std::to_string(this->line));
    }
    if (this->letter == '"')
    {
      isQuoted = !isQuoted;
    }
    else if (this->isWide && this->letter >= 0x80)
    {
      AppendUtf8(text, this->letter);
    }
    else
    {
      text += static_cast<char>(this->letter);
    }
  }
}

bool TextFields::Next(Field& field)
{
  field.text.clear();
  field.followsBareComma = this->hasField && this->letter == ',';
  for (std::uint64_t skipped = 0; this->letter != End; ++skipped)
  {
    field.line = this->line;
    if (this->letter == '#' || this->letter == '%')
    {
      while (this->letter != End && this->letter != '\n')
      {
        this->Advance();
      }
    }
    else if (this->letter == '\n')
    {
      ++this->line;
      this->hasField = false;
      this->Advance();
    }
    else if (IsDelimiter(this->letter))
    {
      this->Advance();
      if (!std::exchange(this->hasField, false))
      {
        field.followsBareComma = false;
        return true;
      }
    }
    else if (IsBlank(this->letter))
    {
      this->Advance();
    }
    else
    {
      field.followsBareComma = field.followsBareComma && skipped == 1;
      this->ReadText(field.text);
      this->hasField = true;
      return true;
    }
  }
  return false;
}

double TextFields::Progress() const
{
  return static_cast<double>(this->windowStart) /
    static_cast<double>(std::max<std::uint64_t>(this->file.Size(), 1));
}

}
