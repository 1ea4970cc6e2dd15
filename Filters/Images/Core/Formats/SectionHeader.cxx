#include "Images/Core/Formats/SectionHeader.h"

#include <algorithm>

namespace tomotract::scan
{

TextHeader ReadSections(const std::filesystem::path& path)
{
  TextHeader header(path, TextEncoding::Latin1);
  std::string section;
  while (std::optional<std::string> line = header.NextLine())
  {
    constexpr std::string_view noBreakSpace = "\u00A0";
    for (std::size_t at = 0; (at = line->find(noBreakSpace, at)) != std::string::npos;)
    {
      line->erase(at, 1).at(at) = ' ';
    }
    const std::size_t equals = line->find('=');
    if (line->starts_with('[') || line->starts_with('{'))
    {
      section = line->substr(0, std::min(line->find_first_of("]}"), line->size()) + 1);
      header.Add(section, "");
    }
    else if (equals != std::string::npos)
    {
      const std::string key(Trim(line->substr(0, equals)));
      for (const std::string& name : { std::string(section).append(" ").append(key), key })
      {
        if (!header.Has(name))
        {
          header.Add(name, line->substr(equals + 1));
        }
      }
    }
  }
  return header;
}

std::vector<double> LocalNumbers(TextHeader& header, const std::string& key, std::size_t count)
{
  std::string text = header.Text(key);
  std::ranges::replace(text, ',', '.');
  header.Add(key, text);
  std::vector<double> numbers = header.Numbers(key, count);
  if (!std::ranges::all_of(numbers, [](double number) { return std::isfinite(number); }))
  {
    header.FailField(key, "finite");
  }
  return numbers;
}

Vector SpacingIn(TextHeader& header, const std::string& key, std::size_t count)
{
  const std::vector<double> numbers = LocalNumbers(header, key, count);
  if (!std::ranges::all_of(numbers, [](double number) { return number > 0; }))
  {
    header.FailField(key, "more than 0");
  }
  return { numbers.front(), numbers[count / 2], numbers.back() };
}

}
