#include "Common/Core/Errors.h"
#include "Common/Core/Io/Text.h"
#include "Images/Core/ScanFormats.h"
#include "Images/Core/Slices/PageScan.h"

#include <algorithm>

namespace tomotract::scan
{
namespace
{

/// SLC puts numbers as text before each block of bytes, and ends them with an X.
template <typename Value>
std::vector<Value> NumbersBeforeBlock(
  const InputFile& file, std::uint64_t& offset, std::size_t count)
{
  constexpr std::uint64_t longest = 256;
  std::string bytes(std::min(longest, file.Size() - std::min(offset, file.Size())), '\0');
  file.Read(offset, std::as_writable_bytes(std::span(bytes)));
  const std::size_t end = bytes.find('X');
  std::vector<Value> numbers;
  for (const std::string& word : Split(DecodeText(bytes.substr(0, end)), " \t\r\n"))
  {
    numbers.push_back(ParseNumber<Value>(word).value_or(-1));
  }
  const auto isPossible = [](Value number) { return number >= 0 && number < 1'000'000'000; };
  if (end == std::string::npos || numbers.size() != count ||
    !std::ranges::all_of(numbers, isPossible))
  {
    throw FileError(file.Path(), "is not an SLC file, or is truncated or damaged");
  }
  offset += end + 1;
  return numbers;
}

/// A count with its high bit set comes before so many values, and any other before one to repeat.
void DecodeRuns(const KnownFile& file, std::span<const std::byte> runs, std::span<std::byte> target)
{
  while (!target.empty())
  {
    const unsigned code = runs.empty() ? 0 : std::to_integer<unsigned>(runs.front());
    const std::size_t count = code & 0x7FU;
    const std::size_t stored = code == count ? 1 : count;
    if (count == 0 || count > target.size() || stored >= runs.size())
    {
      throw FileError(file.path, "is damaged: its runs of voxels do not make a slice");
    }
    for (std::size_t index = 0; index < count; ++index)
    {
      target[index] = runs[1 + index % stored];
    }
    runs = runs.subspan(1 + stored);
    target = target.subspan(count);
  }
}

}

std::unique_ptr<ScanSource> OpenSlc(
  const std::filesystem::path& path, const RawLayout&, const Monitor&)
{
  enum Field
  {
    Magic,
    Sizes,
    Bits = 4,
    Spacings,
    Compression = 11,
    IconSizes,
    FieldCount = 14,
  };
  const InputFile file(path);
  std::uint64_t offset = 0;
  const std::vector<double> fields = NumbersBeforeBlock<double>(file, offset, FieldCount);
  const auto whole = [&](int field) { return static_cast<std::int64_t>(fields[field]); };
  if (whole(Magic) != 11111 || whole(Bits) != 8 || whole(Compression) > 1)
  {
    throw FileError(path, "is not an SLC file of 8 bits, plain or in runs");
  }
  offset += 3 * whole(IconSizes) * whole(IconSizes + 1);
  ScanHeader header{ path, "slc", { { whole(Sizes), whole(Sizes + 1), whole(Sizes + 2) } } };
  for (int axis = 0; axis < 3; ++axis)
  {
    header.storedGrid.steps[axis][axis] = fields[Spacings + axis];
  }
  header.Validate();
  if (whole(Compression) == 0)
  {
    return OpenStoredScan(header, { .files = { { file.Known(), offset } }, .rescale = {} });
  }

  const PageShape shape{ whole(Sizes), whole(Sizes + 1), header.type };
  std::vector<std::pair<std::uint64_t, std::uint64_t>> blocks;
  while (std::ssize(blocks) < whole(Sizes + 2))
  {
    const auto bytes = NumbersBeforeBlock<std::int64_t>(file, offset, 1).front();
    blocks.emplace_back(offset, bytes);
    offset += bytes;
    if (offset > file.Size() || shape.ByteCount() > blocks.back().second * 64)
    {
      throw FileError(path, "is truncated or damaged at slice " + std::to_string(blocks.size()));
    }
  }
  const auto read = [known = file.Known(), blocks](
                      std::int64_t page, std::int64_t, std::span<std::byte> target)
  {
    Bytes runs(blocks[page].second);
    InputFile(known).Read(blocks[page].first, runs);
    DecodeRuns(known, runs, target);
  };
  PageLayout layout;
  layout.spacing = { fields[Spacings], fields[Spacings + 1], fields[Spacings + 2] };
  return OpenPages(
    path, { "slc", shape, std::ssize(blocks), false, [read] { return PageReader(read); } }, layout);
}

}
