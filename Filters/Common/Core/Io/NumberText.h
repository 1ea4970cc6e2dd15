#pragma once

#include <charconv>
#include <string>

namespace tomotract
{

/// Six significant digits with a decimal point, whatever the locale.
inline std::string NumberText(double value)
{
  char text[32];
  return { text, std::to_chars(text, std::end(text), value, std::chars_format::general, 6).ptr };
}

}
