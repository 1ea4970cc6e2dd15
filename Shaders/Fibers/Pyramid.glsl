// The entries of Representations/Fibers/Core/DepthPyramid.h.

const int CellShift = 3;

layout(std430, binding = 5) buffer Pyramid
{
  uint pyramid[];
};

int PyramidEntry(int level, ivec2 cell)
{
  return (level * frame.pyramidCells.y + cell.y) * frame.pyramidCells.x + cell.x;
}

// Over the squares that start at the four corners of a rectangle of cells.
uint FarthestAt(int level, ivec2 low, ivec2 high)
{
  return min(min(pyramid[PyramidEntry(level, low)], pyramid[PyramidEntry(level, high)]),
    min(pyramid[PyramidEntry(level, ivec2(low.x, high.y))],
      pyramid[PyramidEntry(level, ivec2(high.x, low.y))]));
}
