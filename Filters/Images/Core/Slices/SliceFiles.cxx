#include "Images/Core/Slices/SliceFiles.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/Text.h"

#include <algorithm>
#include <map>

namespace tomotract::scan
{
namespace
{

/// One run of digits in a name.
struct Number
{
  std::size_t start = 0;
  std::size_t digits = 0;
  std::int64_t value = 0;
};

std::vector<Number> NumbersIn(const std::filesystem::path& path)
{
  constexpr const char* digits = "0123456789";
  const std::string name = path.stem().string();
  std::vector<Number> numbers;
  for (std::size_t start = name.find_first_of(digits); start != std::string::npos;)
  {
    const std::size_t end = std::min(name.find_first_not_of(digits, start), name.size());
    if (const auto value = ParseNumber<std::int64_t>(name.substr(start, end - start)))
    {
      numbers.push_back({ start, end - start, *value });
    }
    start = name.find_first_of(digits, end);
  }
  return numbers;
}

}

SliceKind KindOfSlice(const std::filesystem::path& path)
{
  const std::string extension = Lowered(path.extension().string());
  if (path.filename().string().starts_with("._") ||
    std::ranges::count(Split(SliceExtensions), extension) == 0)
  {
    return SliceKind::None;
  }
  return extension == ".png" ? SliceKind::Png
    : extension == ".bmp"    ? SliceKind::Bmp
                             : SliceKind::Tiff;
}

Paths FilesIn(const std::filesystem::path& folder)
{
  Paths paths;
  std::error_code error;
  const std::filesystem::directory_iterator entries(folder / ".", error);
  if (error)
  {
    throw FileError(folder, "cannot be listed: " + error.message());
  }
  for (const auto& entry : entries)
  {
    if (entry.is_regular_file(error))
    {
      paths.push_back(folder / entry.path().filename());
    }
  }
  std::sort(paths.begin(), paths.end());
  return paths;
}

Paths LargestStack(const Paths& files, const std::filesystem::path& member)
{
  // Any number of a name may be the one that counts slices, as in scan2_0815_16bit.
  using Members = std::vector<std::pair<std::int64_t, const std::filesystem::path*>>;
  std::map<std::pair<SliceKind, std::string>, Members> stacks;
  for (const std::filesystem::path& file : files)
  {
    if (const SliceKind kind = KindOfSlice(file); kind != SliceKind::None)
    {
      const std::string name = Lowered(file.stem().string());
      stacks[{ kind, file.filename().string() }].emplace_back(0, &file);
      for (const Number& number : NumbersIn(file))
      {
        stacks[{ kind, std::string(name).replace(number.start, number.digits, 1, '/') }]
          .emplace_back(number.value, &file);
      }
    }
  }
  Members largest;
  for (const auto& [pattern, members] : stacks)
  {
    const auto isMember = [&](const auto& entry)
    { return member.empty() || entry.second->filename() == member.filename(); };
    if (members.size() > largest.size() && std::ranges::any_of(members, isMember))
    {
      largest = members;
    }
  }
  std::ranges::sort(largest);
  Paths stack;
  for (const auto& [number, file] : largest)
  {
    stack.push_back(*file);
  }
  return stack;
}

std::int64_t EvenStepOf(const Paths& stack)
{
  // The number before each step, which tells where the digits are, and the step.
  std::vector<std::pair<Number, std::int64_t>> steps;
  std::int64_t least = INT64_MAX;
  for (std::size_t index = 1; index < stack.size(); ++index)
  {
    const std::vector<Number> before = NumbersIn(stack[index - 1]);
    const std::vector<Number> after = NumbersIn(stack[index]);
    const auto [from, to] =
      std::ranges::mismatch(before, after, {}, &Number::value, &Number::value);
    if (from == before.end() || to == after.end())
    {
      throw FileError(
        stack[index], "has the same slice number as " + stack[index - 1].filename().string());
    }
    steps.emplace_back(*from, to->value - from->value);
    least = std::min(least, steps.back().second);
  }
  for (std::size_t index = 0; index < steps.size(); ++index)
  {
    const auto& [number, step] = steps[index];
    if (step != least)
    {
      std::string digits = std::to_string(number.value + least);
      digits.insert(0, number.digits - std::min(number.digits, digits.size()), '0');
      const std::string name = stack[index].filename().string();
      throw FileError(
        stack[index].parent_path() / std::string(name).replace(number.start, number.digits, digits),
        "is missing: the slices jump from " + name + " to " + stack[index + 1].filename().string());
    }
  }
  return steps.empty() ? 1 : least;
}

}
