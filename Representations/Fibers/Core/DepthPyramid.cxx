#include "Representations/Fibers/Core/DepthPyramid.h"

#include <algorithm>

namespace tomotract
{

DepthPyramid::Shape::Shape(int widthPixels, int heightPixels)
  : columns((widthPixels + CellPixels - 1) / CellPixels)
  , rows((heightPixels + CellPixels - 1) / CellPixels)
  , levels(1)
{
  while ((1 << this->levels) < std::max(this->columns, this->rows))
  {
    ++this->levels;
  }
}

void DepthPyramid::Reset(int widthPixels, int heightPixels)
{
  this->shape = Shape(widthPixels, heightPixels);
  this->entries.assign(static_cast<std::size_t>(this->shape.LevelSize()) * this->shape.levels, 0);
}

void DepthPyramid::Update()
{
  const std::ptrdiff_t columns = this->shape.columns;
  const std::ptrdiff_t rows = this->shape.rows;
  for (int level = 1; level < this->shape.levels; ++level)
  {
    const std::ptrdiff_t half = std::ptrdiff_t{ 1 } << (level - 1);
    std::int32_t* coarse = this->entries.data() + level * columns * rows;
    const std::int32_t* fine = coarse - columns * rows;
    for (std::ptrdiff_t row = 0; row < rows; ++row)
    {
      std::int32_t* target = coarse + row * columns;
      const std::int32_t* lower = fine + row * columns;
      const std::int32_t* upper = row + half < rows ? lower + half * columns : lower;
      for (std::ptrdiff_t column = 0; column < columns; ++column)
      {
        target[column] = std::min(lower[column], upper[column]);
      }
      for (std::ptrdiff_t column = 0; column + half < columns; ++column)
      {
        target[column] = std::min({ target[column], lower[column + half], upper[column + half] });
      }
    }
  }
}

}
