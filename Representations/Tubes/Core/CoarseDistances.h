#pragma once

#include "Representations/Tubes/Core/TubeLines.h"

namespace tomotract::tubes
{

/// The distance to the nearest tube, on a grid around them all. It may fall short by the diagonal
/// of a cell, or be half a cell too long.
struct CoarseDistances
{
  /// Along the longest side of the tubes' bounds.
  static constexpr int Cells = 192;
  /// A level is the distance in cells, plus 1, times this. The highest stands for any greater one.
  /// Shaders/Tubes/Shadows.glsl has the same numbers.
  static constexpr float LevelsPerCell = 16;
  static constexpr float FarthestCells = 255 / LevelsPerCell - 1;

  /// `bounds` hold the tubes, and are not empty.
  CoarseDistances(const Lines& lines, const Box& bounds, const Monitor& monitor);

  /// The place of the first level.
  Point corner{};
  float cell = 1;
  std::array<int, 3> size{};
  /// x runs fastest. A few more follow, so that any may be read as the start of a word.
  std::vector<std::uint8_t> levels;
  /// A typical tube's width in cells. A thin one blocks only a part of the light through a cell.
  float width = 1;
};

}
