// Representations/Fibers/Core/FiberPaint.h.

const int NoPaint = 0;
const int FiberColors = 1;
const int PointColors = 2;
const int PointPlaces = 3;

layout(std430, binding = 4) readonly buffer PaintWords
{
  uint paintWords[];
};

// The buffer has the palette, a word for each fiber, and any words for points. A fiber's word is
// its color, or what to add to the number of a point in its block to find that point's word.
uint PaintWord(uint fiber, uint point)
{
  uint word = paintWords[fiber];
  return frame.paintKind >= PointColors ? paintWords[word + point] : word;
}

uint PaletteColor(float place)
{
  int steps = frame.paletteSteps;
  int index = place < 0.0 ? 0 : place > 1.0 ? steps + 1 : min(int(place * steps), steps - 1) + 1;
  return paintWords[isnan(place) ? steps + 2 : index];
}

uint PaintBetween(uint start, uint end, float share)
{
  if (frame.paintKind == PointPlaces)
  {
    float first = uintBitsToFloat(start);
    return PaletteColor(first + share * (uintBitsToFloat(end) - first));
  }
  return frame.paintKind == PointColors
    ? packUnorm4x8(mix(unpackUnorm4x8(start), unpackUnorm4x8(end), share))
    : start;
}
