// BaseColor of Representations/Tubes/Core/Cpu/Shading-inl.h, and FiberPaint::ColorAt.

uniform usamplerBuffer sources;
// The palette, then for each fiber its color or where the words of its points start, then those.
uniform usamplerBuffer paint;
uniform int paintKind;
uniform int paletteSize;
uniform bool isSolid;
uniform vec3 solidColor;
uniform usamplerBuffer marks;
uniform bool hasMarks;
uniform vec3 markColor;

uint PaintWord(int index)
{
  return texelFetch(paint, index).x;
}

vec3 PaintAt(int fiber, float place)
{
  const int fiberColors = 1;
  const int pointColors = 2;
  uint word = PaintWord(paletteSize + fiber);
  if (paintKind == fiberColors)
  {
    return ColorOf(word);
  }
  int point = min(int(place), int(PaintWord(paletteSize + fiber + 1) - word) - 2);
  uvec2 ends = uvec2(PaintWord(int(word) + point), PaintWord(int(word) + point + 1));
  float share = place - float(point);
  if (paintKind == pointColors)
  {
    return mix(ColorOf(ends.x), ColorOf(ends.y), share);
  }
  vec2 values = uintBitsToFloat(ends);
  float value = values.x + share * (values.y - values.x);
  int steps = paletteSize - 3;
  int index = value < 0.0 ? 0 : value > 1.0 ? steps + 1 : min(int(value * steps), steps - 1) + 1;
  return ColorOf(PaintWord(isnan(value) ? steps + 2 : index));
}

vec3 BaseColor(int segment, Surface surface)
{
  uvec2 from = texelFetch(sources, segment).xy;
  int fiber = int(from.x);
  if (hasMarks && ((texelFetch(marks, fiber >> 5).x >> (from.x & 31u)) & 1u) != 0u)
  {
    return markColor;
  }
  if (paintKind != 0)
  {
    float end = uintBitsToFloat(texelFetch(sources, segment + 1).y);
    return PaintAt(fiber, mix(uintBitsToFloat(from.y), end, surface.share));
  }
  return isSolid ? solidColor : abs(surface.tangent);
}
