#pragma once

#include "Common/Core/Math/Box.h"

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

template <typename Real>
std::string BoxText(const BasicBox<Real>& box)
{
  const auto text = [](const Vec3<Real>& at)
  { return NumberText(at[0]) + ", " + NumberText(at[1]) + ", " + NumberText(at[2]); };
  return "from (" + text(box.low) + ") to (" + text(box.high) + ")";
}

}
