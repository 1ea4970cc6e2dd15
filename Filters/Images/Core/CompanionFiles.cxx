#include "Images/Core/CompanionFiles.h"

#include <algorithm>

namespace tomotract::scan
{
namespace
{

/// Fills in "%d" or "%03d". The pattern comes from a file, so it must not reach printf.
std::optional<std::string> NumberedName(const std::string& pattern, std::int64_t number)
{
  const std::size_t start = pattern.find('%');
  const std::size_t end = pattern.find_first_of("di", start);
  if (end == std::string::npos)
  {
    return std::nullopt;
  }
  const auto width = ParseNumber<std::uint8_t>('0' + pattern.substr(start + 1, end - start - 1));
  if (!width)
  {
    return std::nullopt;
  }
  std::string digits = std::to_string(number);
  digits.insert(0, *width - std::min<std::size_t>(*width, digits.size()),
    pattern[start + 1] == '0' ? '0' : ' ');
  return pattern.substr(0, start) + digits + pattern.substr(end + 1);
}

}

std::optional<std::filesystem::path> FindCompanion(
  const std::filesystem::path& header, std::string name)
{
  std::replace(name.begin(), name.end(), '\\', '/');
  const std::filesystem::path folder = header.parent_path();
  const std::filesystem::path lastPart = std::filesystem::path(name).filename();
  std::error_code error;
  for (const std::filesystem::path& candidate : { folder / name, folder / lastPart })
  {
    if (std::filesystem::exists(candidate, error))
    {
      return candidate;
    }
  }
  for (const auto& entry : std::filesystem::directory_iterator(folder / ".", error))
  {
    if (Lowered(entry.path().filename().string()) == Lowered(lastPart.string()))
    {
      return folder / entry.path().filename();
    }
  }
  return std::nullopt;
}

std::vector<VoxelFile> FindVoxelFiles(
  const std::filesystem::path& path, TextHeader& header, std::string_view key)
{
  std::vector<VoxelFile> files;
  const auto add = [&](const std::string& name)
  {
    const auto found = FindCompanion(path, name);
    if (!found)
    {
      header.Fail("keeps its voxels in " + Quote(name) + ", which is missing");
    }
    files.push_back({ *found });
  };

  const std::vector<std::string> words = Split(header.Text(key));
  if (words.empty())
  {
    header.FailField(key, "the name of a file");
  }
  if (Lowered(words[0]) == "list")
  {
    while (const std::optional<std::string> name = header.NextLine())
    {
      if (!name->empty())
      {
        add(*name);
      }
    }
  }
  else if (words.size() >= 4 && NumberedName(words[0], 0))
  {
    const auto first = ParseNumber<int>(words[1]);
    const auto last = ParseNumber<int>(words[2]);
    const auto step = ParseNumber<int>(words[3]);
    if (!first || !last || !step || *step == 0)
    {
      header.FailField(key, "a pattern with a first number, a last number and a step");
    }
    for (std::int64_t number = *first; *step > 0 ? number <= *last : number >= *last;
         number += *step)
    {
      add(NumberedName(words[0], number).value_or(""));
    }
  }
  else
  {
    add(header.Text(key));
  }
  return files;
}

}
