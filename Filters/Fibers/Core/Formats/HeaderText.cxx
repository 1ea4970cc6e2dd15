#include "Fibers/Core/Formats/HeaderText.h"

#include <charconv>

namespace tomotract
{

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
