#include "Fibers/Core/Formats/TextFields.h"

#include "Common/Core/Errors.h"

#include <algorithm>
#include <utility>

namespace tomotract
{
namespace
{

constexpr std::uint64_t WindowBytes = std::uint64_t{ 1 } << 16;
/// More than any double takes, even with no exponent.
constexpr std::size_t MaxFieldBytes = 2048;
constexpr std::size_t MaxGapBytes = 15;
/// The mark that old Windows tools put at the end of a file.
constexpr int Substitute = 0x1A;

bool IsBlank(int letter)
{
  return letter == ' ' || letter == '\t' || letter == '\v' || letter == '\f' ||
    letter == Substitute;
}

}

TextFields::TextFields(const InputFile& input, Parting kind)
  : file(input)
  , parting(kind)
{
  this->Advance();
}

int TextFields::NextByte()
{
  while (this->cursor == this->window.size())
  {
    std::string bytes(std::min(WindowBytes, this->file.Size() - this->bytesRead), '\0');
    if (bytes.empty())
    {
      return End;
    }
    this->file.Read(this->bytesRead, std::as_writable_bytes(std::span(bytes)));
    this->bytesRead += bytes.size();
    this->window = this->decoder.Decode(bytes, this->bytesRead == this->file.Size());
    this->cursor = 0;
  }
  return static_cast<unsigned char>(this->window[this->cursor++]);
}

void TextFields::Advance()
{
  int next = End;
  do
  {
    next = this->NextByte();
  } while (std::exchange(this->afterReturn, next == '\r') && next == '\n');
  if (next == 0)
  {
    throw FileError(
      this->file.Path(), "is not text in UTF-8 or with a byte-order mark, nor is it named .tsf");
  }
  this->letter = next == '\r' ? '\n' : next;
}

bool TextFields::AtDelimiter() const
{
  return this->letter == ';' || (this->letter == ',' && this->parting == Parting::CommasAndSpaces);
}

void TextFields::ReadText(std::string& text)
{
  for (bool isQuoted = false; this->letter != End && this->letter != '\n'; this->Advance())
  {
    const bool isInner = this->letter == ' ' && this->parting == Parting::NothingElse;
    if (!isQuoted && !isInner &&
      (IsBlank(this->letter) || this->AtDelimiter() || this->letter == '#'))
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
    else
    {
      text += static_cast<char>(this->letter);
    }
  }
}

bool TextFields::Next(Field& field)
{
  field.text.clear();
  field.gap.clear();
  while (this->letter != End)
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
      field.gap.clear();
      this->Advance();
    }
    else if (this->AtDelimiter() || IsBlank(this->letter))
    {
      const bool isEmptyField = this->AtDelimiter() && !std::exchange(this->hasField, false);
      if (field.gap.size() < MaxGapBytes)
      {
        field.gap += static_cast<char>(this->letter);
      }
      this->Advance();
      if (isEmptyField)
      {
        return true;
      }
    }
    else
    {
      this->ReadText(field.text);
      if (this->parting == Parting::Spaces && field.text.ends_with(','))
      {
        // No digit follows it, so it is no part of a number.
        field.text.pop_back();
      }
      this->hasField = true;
      return true;
    }
  }
  return false;
}

double TextFields::Progress() const
{
  return static_cast<double>(this->bytesRead) /
    static_cast<double>(std::max<std::uint64_t>(this->file.Size(), 1));
}

}
