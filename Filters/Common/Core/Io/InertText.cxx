#include "Common/Core/Io/InertText.h"

#include "Common/Core/Io/Text.h"

#include <algorithm>

namespace tomotract
{
namespace
{

/// Which of these parts cells depends on the spreadsheet's locale, and on the quotes around them.
constexpr std::string_view Separators = ",;\t\r\n";

/// With or without apostrophes before it. A signed number is none.
bool IsFormula(std::string_view cell)
{
  const std::size_t sign = cell.find_first_not_of('\'');
  return sign != std::string_view::npos &&
    std::string_view("=+-@").find(cell[sign]) != std::string_view::npos &&
    cell.find_first_not_of("0123456789.e+- ") != std::string_view::npos;
}

template <typename Change>
std::string WithFormulasChanged(std::string_view text, Change change)
{
  std::string changed;
  while (!text.empty())
  {
    std::size_t start = 0;
    for (Character next; start < text.size(); start += std::max<std::size_t>(next.size, 1))
    {
      next = FirstCharacter(text.substr(start));
      if (IsPrintable(next.code) && next.code != ' ' && next.code != '"' && next.code != ',' &&
        next.code != ';')
      {
        break;
      }
    }
    const std::string_view cell = text.substr(start, text.find_first_of(Separators, start) - start);
    changed.append(text.substr(0, start))
      .append(IsFormula(cell) ? change(cell) : std::string(cell));
    text.remove_prefix(start + cell.size());
  }
  return changed;
}

}

std::string WithFormulasQuoted(std::string_view text)
{
  return WithFormulasChanged(
    text, [](std::string_view formula) { return std::string("'").append(formula); });
}

std::string WithFormulasUnquoted(std::string_view text)
{
  return WithFormulasChanged(text,
    [](std::string_view formula)
    { return std::string(formula.substr(formula.starts_with('\'') ? 1 : 0)); });
}

std::string InertName(std::string_view bytes)
{
  const std::string text = DecodeText(bytes);
  std::string_view name = text;
  const bool hasMathText = std::ranges::count(name, '$') > 1;
  std::string printable;
  while (!name.empty())
  {
    const auto [code, size] = FirstCharacter(name);
    if (!IsPrintable(code))
    {
      printable += ' ';
    }
    else if (code == '\\' || code == '|' || (code == '$' && hasMathText))
    {
      printable += '_';
    }
    else
    {
      printable += name.substr(0, size);
    }
    name.remove_prefix(size);
  }
  std::string inert;
  for (const char letter : WithFormulasQuoted(printable))
  {
    inert += letter == '\'' ? "\u2019" : letter == '"' ? "\u201D" : std::string(1, letter);
  }
  return inert;
}

}
