#include "Fibers/Core/Formats/HeaderText.h"

namespace tomotract
{

bool IsControl(char letter)
{
  return static_cast<unsigned char>(letter) < ' ' || letter == '\x7F';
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
