#include "Images/Core/Slices/Pictures.h"

#include "Common/Core/Errors.h"

#include <algorithm>
#include <cstring>

namespace tomotract::scan
{

std::array<std::byte, 256> LevelsOfPalette(const std::vector<std::array<std::uint8_t, 3>>& palette)
{
  const bool isGray = std::ranges::all_of(
    palette, [](const auto& color) { return color[0] == color[1] && color[0] == color[2]; });
  std::array<std::byte, 256> levels{};
  for (std::size_t index = 0; index < levels.size(); ++index)
  {
    levels[index] =
      static_cast<std::byte>(isGray && index < palette.size() ? palette[index][0] : index);
  }
  return levels;
}

void TakeGray(const InputFile& file, const std::byte* pixels, std::size_t stride,
  std::size_t valueBytes, std::span<std::byte> target)
{
  for (std::size_t start = 0; start < target.size(); start += valueBytes, pixels += stride)
  {
    if (!std::equal(pixels, pixels + 2 * valueBytes, pixels + valueBytes))
    {
      throw FileError(file.Path(), "is a picture in color, not a gray slice");
    }
    std::memcpy(&target[start], pixels, valueBytes);
  }
}

Pages PictureStackPages(const Paths& stack, const Monitor& monitor)
{
  const bool isPng = KindOfSlice(stack.front()) == SliceKind::Png;
  const auto files = std::make_shared<std::vector<KnownFile>>();
  std::vector<PageShape> shapes;
  for (const std::filesystem::path& slice : stack)
  {
    monitor.Progress(static_cast<double>(shapes.size()) / static_cast<double>(stack.size()));
    const InputFile file(slice);
    shapes.push_back(isPng ? ShapeOfPng(file) : ShapeOfBmp(file));
    files->push_back(file.Known());
  }
  RequireOneShape(shapes, stack);
  const auto read = [files, isPng](std::int64_t page, std::int64_t, std::span<std::byte> target)
  {
    const InputFile file((*files)[page]);
    (isPng ? DecodePng : DecodeBmp)(file, target);
    const InputFile unchanged(file.Known());
  };
  return { isPng ? "png" : "bmp", shapes.front(), std::ssize(shapes), false,
    [read] { return PageReader(read); } };
}

}
