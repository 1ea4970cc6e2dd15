#include "Testing/GpuKit/Picture.h"

#include "Common/Core/Errors.h"

#include <png.h>

#include <algorithm>
#include <array>

namespace tomotract::kit
{
namespace
{

constexpr std::uint32_t ColorBits = 0xFFFFFF;

bool AreAlike(std::uint32_t one, std::uint32_t other)
{
  return std::ranges::all_of(std::array{ 0U, 8U, 16U },
    [=](unsigned shift)
    {
      return std::abs(static_cast<int>(one >> shift & 255U) -
               static_cast<int>(other >> shift & 255U)) <= Difference::MostLevelsApart;
    });
}

template <typename Visit>
void ForPixelsAround(const Picture& picture, int pixel, Visit&& visit)
{
  const int column = pixel % picture.width;
  const int row = pixel / picture.width;
  for (int y = std::max(row - 1, 0); y <= std::min(row + 1, picture.height - 1); ++y)
  {
    for (int x = std::max(column - 1, 0); x <= std::min(column + 1, picture.width - 1); ++x)
    {
      visit(y * picture.width + x);
    }
  }
}

bool HasColorNear(const Picture& picture, int pixel, std::uint32_t color)
{
  bool has = false;
  ForPixelsAround(
    picture, pixel, [&](int near) { has = has || AreAlike(picture.pixels[near], color); });
  return has;
}

bool IsMixture(const Picture& picture, int pixel, std::uint32_t color)
{
  return std::ranges::all_of(std::array{ 0U, 8U, 16U },
    [&](unsigned shift)
    {
      int least = 255;
      int greatest = -255;
      ForPixelsAround(picture, pixel,
        [&](int near)
        {
          const int above = static_cast<int>(picture.pixels[near] >> shift & 255U) -
            static_cast<int>(color >> shift & 255U);
          least = std::min(least, above);
          greatest = std::max(greatest, above);
        });
      return least <= Difference::MostLevelsApart && greatest >= -Difference::MostLevelsApart;
    });
}

}

void WritePng(const Picture& picture, const std::filesystem::path& path)
{
  std::vector<std::uint32_t> opaque(picture.pixels.size());
  std::ranges::transform(
    picture.pixels, opaque.begin(), [](std::uint32_t color) { return color | ~ColorBits; });
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  image.width = picture.width;
  image.height = picture.height;
  image.format = PNG_FORMAT_RGBA;
  image.flags = PNG_IMAGE_FLAG_FAST;
  if (!png_image_write_to_file(&image, path.c_str(), 0, opaque.data(), -4 * picture.width, nullptr))
  {
    throw FileError(path, image.message);
  }
}

Picture ReadPng(const std::filesystem::path& path)
{
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  if (!png_image_begin_read_from_file(&image, path.c_str()))
  {
    throw FileError(path, image.message);
  }
  image.format = PNG_FORMAT_RGBA;
  Picture picture{ static_cast<int>(image.width), static_cast<int>(image.height),
    std::vector<std::uint32_t>(std::size_t{ image.width } * image.height) };
  if (!png_image_finish_read(&image, nullptr, picture.pixels.data(), -4 * picture.width, nullptr))
  {
    throw FileError(path, image.message);
  }
  return picture;
}

Difference::Difference(const Picture& one, const Picture& other, bool allowsMixtures)
{
  const auto explains = allowsMixtures ? IsMixture : HasColorNear;
  const auto count = static_cast<int>(one.pixels.size());
  std::vector<bool> isStray(count);
  for (int pixel = 0; pixel < count; ++pixel)
  {
    const std::uint32_t first = one.pixels[pixel];
    const std::uint32_t second = other.pixels[pixel];
    this->lit += ((first | second) & ColorBits) != 0;
    isStray[pixel] =
      !AreAlike(first, second) && !(explains(other, pixel, first) && explains(one, pixel, second));
  }
  for (int start = 0; start < count; ++start)
  {
    std::vector<int> run;
    const auto take = [&](int pixel)
    {
      if (isStray[pixel])
      {
        isStray[pixel] = false;
        run.push_back(pixel);
      }
    };
    take(start);
    for (std::size_t next = 0; next < run.size(); ++next)
    {
      ForPixelsAround(one, run[next], take);
    }
    this->strays += static_cast<int>(run.size());
    this->longestRun = std::max(this->longestRun, static_cast<int>(run.size()));
  }
}

}
