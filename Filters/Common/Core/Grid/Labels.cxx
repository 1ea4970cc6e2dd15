#include "Common/Core/Grid/Labels.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/InertText.h"
#include "Common/Core/Io/Text.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace tomotract
{
namespace
{

std::string LooseName(std::string_view name)
{
  std::string loose = Lowered(Trim(InertName(name)));
  std::ranges::replace_if(
    loose, [](char letter) { return letter == '_' || letter == '-'; }, ' ');
  return loose;
}

/// Those that have the most of the name's words.
std::string SimilarNames(const LabelTable& table, const std::string& loose)
{
  constexpr std::size_t MostOffered = 6;
  constexpr std::size_t StemLetters = 5;
  std::vector<const Label*> best;
  std::size_t mostLetters = 1;
  for (const Label& label : table)
  {
    const std::string own = LooseName(label.name);
    std::size_t letters = 0;
    for (const std::string& word : Split(loose))
    {
      const std::string stem = word.substr(0, StemLetters);
      letters += stem.size() > 2 && own.find(stem) != std::string::npos ? stem.size() : 0;
    }
    if (letters > mostLetters)
    {
      best.clear();
      mostLetters = letters;
    }
    if (letters == mostLetters && best.size() < MostOffered)
    {
      best.push_back(&label);
    }
  }
  std::string names;
  for (const Label* label : best)
  {
    names += (names.empty() ? " Similar names are " : ", ") + Quote(label->name);
  }
  return names.empty() ? names : names + ".";
}

}

const Label* FindLabel(const LabelTable& table, double value)
{
  const auto valueOf = [](const Label& label) { return static_cast<double>(label.value); };
  const auto found = std::ranges::lower_bound(table, value, {}, valueOf);
  return found != table.end() && valueOf(*found) == value ? &*found : nullptr;
}

Rgba ColorOfLabel(const LabelTable& table, double value)
{
  if (const Label* label = FindLabel(table, value); label && label->rgba != Rgba{})
  {
    return { label->rgba[0], label->rgba[1], label->rgba[2], 255 };
  }
  const double hue = std::isfinite(value) ? std::fmod((value - 1) * std::numbers::phi, 1) : 0;
  const auto part = [hue](double third)
  { return static_cast<std::uint8_t>(145 + 105 * std::cos(2 * std::numbers::pi * (hue - third))); };
  return { part(0), part(1.0 / 3), part(2.0 / 3), 255 };
}

std::vector<std::int64_t> ValuesNamed(const LabelTable& table, std::string_view name)
{
  const std::string loose = LooseName(name);
  std::vector<std::int64_t> exact;
  std::vector<std::int64_t> alike;
  for (const Label& label : table)
  {
    if (LooseName(label.name) == loose)
    {
      (label.name == name ? exact : alike).push_back(label.value);
    }
  }
  if (exact.empty() && alike.empty())
  {
    throw Error("No label is named " + Quote(name) + "." +
      (table.empty() ? " The image has no names: give its reader a LabelTable."
                     : SimilarNames(table, loose)));
  }
  return exact.empty() ? alike : exact;
}

}
