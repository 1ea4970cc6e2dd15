#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace tomotract
{

/// The least closeness in squares of the picture. A level has an entry for every cell, which covers
/// the 2^level by 2^level cells that start there. Four entries thus cover a rectangle closely,
/// wherever it lies; the aligned squares of a mipmap would cover several times its area.
class DepthPyramid
{
public:
  static constexpr int CellShift = 3;
  static constexpr int CellPixels = 1 << CellShift;

  struct Shape
  {
    Shape() = default;
    Shape(int widthPixels, int heightPixels);
    int LevelSize() const { return this->columns * this->rows; }

    int columns = 0;
    int rows = 0;
    int levels = 0;
  };

  /// Leaves every cell empty.
  void Reset(int widthPixels, int heightPixels);
  /// Brings the other levels in line with Cells().
  void Update();

  const Shape& GetShape() const { return this->shape; }
  std::span<std::int32_t> Cells()
  {
    return std::span(this->entries).first(this->shape.LevelSize());
  }
  /// Level after level, row after row.
  const std::int32_t* Entries() const { return this->entries.data(); }

private:
  Shape shape;
  std::vector<std::int32_t> entries;
};

}
