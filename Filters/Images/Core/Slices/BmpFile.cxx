#include "Common/Core/Errors.h"
#include "Common/Core/Io/ByteOrder.h"
#include "Images/Core/Slices/Pictures.h"

namespace tomotract::scan
{
namespace
{

struct BmpHeader
{
  explicit BmpHeader(const InputFile& file)
  {
    std::array<std::byte, 54> bytes{};
    file.Read(0, std::span(bytes).first(std::min<std::uint64_t>(bytes.size(), file.Size())));
    const auto infoBytes = ValueAt<std::uint32_t>(bytes, 14);
    if (bytes[0] != std::byte{ 'B' } || bytes[1] != std::byte{ 'M' } || infoBytes < 40)
    {
      throw FileError(file.Path(), "is not a BMP file of Windows");
    }
    this->pixelsAt = ValueAt<std::uint32_t>(bytes, 10);
    this->paletteAt = 14 + std::uint64_t{ infoBytes };
    const std::int64_t height = ValueAt<std::int32_t>(bytes, 22);
    this->shape = { ValueAt<std::int32_t>(bytes, 18), std::abs(height) };
    this->startsAtTop = height < 0;
    this->bits = ValueAt<std::uint16_t>(bytes, 28);
    // With masks, the colors of 32 bits still take the three low bytes, or they are no gray.
    const auto compression = ValueAt<std::uint32_t>(bytes, 30);
    const bool isPlain = compression == 0 || (compression == 3 && this->bits == 32);
    if (!isPlain ||
      !(this->bits == 1 || this->bits == 4 || this->bits == 8 || this->bits == 24 ||
        this->bits == 32))
    {
      throw FileError(file.Path(), "is not an uncompressed BMP file of 1, 4, 8, 24 or 32 bits");
    }
    const std::size_t mostColors = this->bits <= 8 ? std::size_t{ 1 } << this->bits : 0;
    const std::size_t usedColors = ValueAt<std::uint32_t>(bytes, 46);
    this->colors = usedColors == 0 ? mostColors : std::min(usedColors, mostColors);
    if (this->shape.width < 1 || this->shape.height < 1 ||
      this->pixelsAt < this->paletteAt + 4 * this->colors)
    {
      throw FileError(
        file.Path(), "is damaged: it has an impossible size, or pixels within its header");
    }
    this->rowBytes = (this->shape.width * this->bits + 31) / 32 * 4;
    if (this->pixelsAt > file.Size() ||
      (file.Size() - this->pixelsAt) / this->rowBytes <
        static_cast<std::uint64_t>(this->shape.height))
    {
      throw FileError(file.Path(), "is truncated: it is too short for its pixels");
    }
  }

  PageShape shape;
  bool startsAtTop = false;
  std::size_t bits = 0;
  std::size_t colors = 0;
  std::size_t rowBytes = 0;
  std::uint64_t paletteAt = 0;
  std::uint64_t pixelsAt = 0;
};

}

PageShape ShapeOfBmp(const InputFile& file)
{
  return BmpHeader(file).shape;
}

void DecodeBmp(const InputFile& file, std::span<std::byte> target)
{
  const BmpHeader header(file);
  if (target.size() != header.shape.ByteCount())
  {
    throw FileError(file.Path(), "has changed since it was opened");
  }
  std::vector<std::array<std::uint8_t, 4>> entries(header.colors);
  file.Read(header.paletteAt, std::as_writable_bytes(std::span(entries)));
  std::vector<std::array<std::uint8_t, 3>> palette(entries.size());
  std::ranges::transform(entries, palette.begin(),
    [](const auto& entry) {
      return std::array{ entry[2], entry[1], entry[0] };
    });
  const auto levels = LevelsOfPalette(palette);

  const std::size_t width = header.shape.width;
  const std::size_t height = header.shape.height;
  Bytes stored(header.rowBytes * height);
  file.Read(header.pixelsAt, stored);
  for (std::size_t row = 0; row < height; ++row)
  {
    const std::byte* pixels =
      &stored[(header.startsAtTop ? row : height - 1 - row) * header.rowBytes];
    const std::span<std::byte> values = target.subspan(row * width, width);
    if (header.bits > 8)
    {
      TakeGray(file, pixels, header.bits / 8, 1, values);
      continue;
    }
    for (std::size_t column = 0, bit = 0; column < width; ++column, bit += header.bits)
    {
      const auto index = std::to_integer<unsigned>(pixels[bit / 8]) >> (8 - header.bits - bit % 8);
      values[column] = levels[index & ((1U << header.bits) - 1)];
    }
  }
}

}
