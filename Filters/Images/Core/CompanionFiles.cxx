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

/// A stray byte in a header stands for any one character beyond ASCII.
bool IsSameName(std::string_view stated, std::string_view found)
{
  constexpr char32_t stray = 0xFFFD;
  while (!stated.empty() && !found.empty())
  {
    const Character wanted = FirstCharacter(stated);
    const Character given = FirstCharacter(found);
    if (wanted.code != given.code && (wanted.code != stray || given.code < 0x80))
    {
      return false;
    }
    stated.remove_prefix(std::max<std::size_t>(wanted.size, 1));
    found.remove_prefix(std::max<std::size_t>(given.size, 1));
  }
  return stated.empty() && found.empty();
}

bool IsNamedLikeVoxels(const std::filesystem::path& file)
{
  const std::filesystem::path name = Lowered(file.filename().string());
  const std::filesystem::path extension =
    (name.extension() == ".gz" ? name.stem() : name).extension();
  return extension == ".raw" || extension == ".zraw" || extension == ".vol" || extension == ".img";
}

bool IsWithin(const std::filesystem::path& folder, const std::filesystem::path& file)
{
  return !folder.empty() && std::ranges::mismatch(folder, file).in1 == folder.end();
}

}

std::optional<std::filesystem::path> FindCompanion(
  const std::filesystem::path& header, std::string name, TextEncoding encoding)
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
  const std::string stated = Lowered(lastPart.string());
  std::vector<std::filesystem::path> matches;
  for (const auto& entry : std::filesystem::directory_iterator(folder / ".", error))
  {
    // The name on the disk may have the very bytes that the header has.
    const std::string found = Lowered(entry.path().filename().string());
    if (IsSameName(stated, found) || stated == DecodeText(found, encoding))
    {
      matches.push_back(folder / entry.path().filename());
    }
  }
  return matches.size() == 1 ? std::optional(matches.front()) : std::nullopt;
}

bool IsUnchanged(const KnownFile& file)
{
  try
  {
    const InputFile opened(file);
    return true;
  }
  catch (const FileError&)
  {
    return false;
  }
}

std::optional<std::filesystem::path> TargetOfLink(const std::filesystem::path& path)
{
  std::error_code error;
  const std::filesystem::path target =
    std::filesystem::is_symlink(path, error) ? std::filesystem::canonical(path, error) : "";
  return target.empty() ? std::nullopt : std::optional(target);
}

KnownFile AdmitVoxelFile(
  const std::filesystem::path& header, const std::filesystem::path& voxels, const RawLayout& layout)
{
  std::error_code error;
  const std::filesystem::path target = std::filesystem::canonical(voxels, error);
  if (error)
  {
    throw FileError(voxels, "cannot be opened: " + error.message());
  }
  // Where the header is a link, the folder that it leads to is its own as well.
  if (!layout.allowOutsideFiles && !IsNamedLikeVoxels(target) &&
    !IsWithin(std::filesystem::canonical(header.parent_path(), error), target) &&
    !IsWithin(std::filesystem::canonical(header, error).parent_path(), target))
  {
    throw OutsideFile(header,
      "takes its voxels from " + target.string() +
        ", which is outside its folder and not named like voxel data (.raw, .zraw, .vol or .img). "
        "If you trust the header, set AllowOutsideFiles (--allow-outside-files)");
  }
  return { voxels, InputFile(target).Known().identity };
}

KnownFile FindVoxelFile(const TextHeader& header, const std::string& name, const RawLayout& layout)
{
  auto found = FindCompanion(header.File().path, name, header.Encoding());
  if (const auto target = found ? std::nullopt : TargetOfLink(header.File().path))
  {
    found = FindCompanion(*target, name, header.Encoding());
  }
  if (!found)
  {
    header.Fail("keeps its voxels in " + Quote(name) + ", which is missing");
  }
  return AdmitVoxelFile(header.File().path, *found, layout);
}

std::vector<VoxelFile> FindVoxelFiles(
  TextHeader& header, std::string_view key, const RawLayout& layout)
{
  std::vector<VoxelFile> files;
  const auto add = [&](const std::string& name)
  { files.push_back({ FindVoxelFile(header, name, layout) }); };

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
