#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>

namespace tomotract::kit
{

/// Over black, row after row from the bottom. Red is the lowest byte, and the highest is unused.
struct Picture
{
  int width = 0;
  int height = 0;
  std::vector<std::uint32_t> pixels;
};

/// Both throw FileError.
void WritePng(const Picture& picture, const std::filesystem::path& path);
Picture ReadPng(const std::filesystem::path& path);

/// Two rasterizers may put a line on neighboring pixels. So a pixel strays only if the other
/// picture has no color like it within one pixel. What is missing or miscolored strays in a
/// connected run.
struct Difference
{
  /// Where lines are dense or run along the pixels' borders, anti-aliasing mixes them in shares
  /// that depend on the rasterizer. `allowsMixtures` also takes a color that lies between those
  /// around.
  Difference(const Picture& one, const Picture& other, bool allowsMixtures = false);

  static constexpr int MostLevelsApart = 8;
  static constexpr int LongestHarmlessRun = 4;
  static constexpr double MostStrays = 0.005;

  /// Pictures that show next to nothing prove nothing.
  bool Agrees() const
  {
    return this->lit > 100 && this->longestRun <= LongestHarmlessRun &&
      this->strays <= MostStrays * this->lit;
  }

  int lit = 0;
  int strays = 0;
  int longestRun = 0;
};

}
