// LayerPixel of Representations/Fibers/Core/FiberLayer.h, for one sample and without its count.

const float MaxCloseness = 16777215.0;

vec3 ColorOf(uint word)
{
  return vec3(uvec3(word, word >> 8, word >> 16) & 255u) / 255.0;
}

uvec2 MakePixel(vec3 color, float closeness)
{
  uvec3 bytes = uvec3(round(clamp(color, 0.0, 1.0) * 255.0));
  return uvec2(bytes.r | bytes.g << 8 | bytes.b << 16, max(round(closeness * MaxCloseness), 1.0));
}
