#include "Fibers/Core/Formats/HeaderText.h"

#include "Common/Core/Utf8.h"

#include <algorithm>
#include <charconv>

namespace tomotract
{
namespace
{

bool IsContinuation(char byte)
{
  return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

}

std::string_view Trimmed(std::string_view text)
{
  constexpr std::string_view Blanks = " \t\r\n\v\f";
  text.remove_prefix(std::min(text.find_first_not_of(Blanks), text.size()));
  return text.substr(0, text.find_last_not_of(Blanks) + 1);
}

std::string LowerCase(std::string_view text)
{
  std::string lower(text);
  for (char& letter : lower)
  {
    if (letter >= 'A' && letter <= 'Z')
    {
      letter = static_cast<char>(letter - 'A' + 'a');
    }
  }
  return lower;
}

bool IsControl(char letter)
{
  return static_cast<unsigned char>(letter) < ' ' || letter == '\x7F';
}

std::optional<std::uint64_t> ParseCount(std::string_view text)
{
  std::uint64_t count = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(count)
                                                                  : std::nullopt;
}

bool IsUtf8(std::string_view text)
{
  while (!text.empty())
  {
    const std::size_t size = FirstCharacter(text).size;
    if (size == 0)
    {
      return false;
    }
    text.remove_prefix(size);
  }
  return true;
}

std::string ToUtf8(std::string_view text)
{
  if (IsUtf8(text))
  {
    return std::string(text);
  }
  std::string utf8;
  for (const char letter : text)
  {
    utf8 += Utf8OfLatin1(letter);
  }
  return utf8;
}

std::string_view Shortened(std::string_view utf8, std::size_t bytes)
{
  while (bytes > 0 && bytes < utf8.size() && IsContinuation(utf8[bytes]))
  {
    --bytes;
  }
  return utf8.substr(0, bytes);
}

std::string Quoted(std::string_view text)
{
  const std::string whole = ToUtf8(text);
  std::string start(Shortened(whole, 80));
  std::replace_if(start.begin(), start.end(), IsControl, '?');
  return '"' + start + (start.size() < whole.size() ? "...\"" : "\"");
}

std::string UniqueNames::Take(std::string_view name, std::size_t bytes)
{
  std::string unique(Shortened(name, bytes));
  while (!this->taken.insert(unique).second)
  {
    const std::string suffix = '_' + std::to_string(++this->lastNumber);
    unique = Shortened(name, bytes - suffix.size());
    unique += suffix;
  }
  return unique;
}

}
