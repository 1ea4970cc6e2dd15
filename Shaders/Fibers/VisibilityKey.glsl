// The key of Representations/Fibers/Core/VisibilityKey.h, with its low word in x.

const float MaxCloseness = 16777215.0;
const float TangentScale = 127.0;

uint PackTangent(vec3 tangent)
{
  float size = max(abs(tangent.x) + abs(tangent.y) + abs(tangent.z), 1e-30);
  vec2 plane = vec2(tangent.x + tangent.y, tangent.x - tangent.y) / (tangent.z < 0.0 ? -size : size);
  uvec2 bytes = uvec2(round(plane * TangentScale + TangentScale));
  return bytes.x << 8 | bytes.y;
}

uint ClosenessLevel(float closeness)
{
  return uint(round(closeness * (MaxCloseness - 1.0))) + 1u;
}

uvec2 MakeKey(float closeness, uint tangent, uint paint)
{
  return uvec2(tangent << 24 | paint & 0xFFFFFFu, ClosenessLevel(closeness) << 8 | tangent >> 8);
}

bool IsEmpty(uvec2 key)
{
  return key.y == 0u;
}

uvec2 GreaterKey(uvec2 a, uvec2 b)
{
  return a.y > b.y || a.y == b.y && a.x > b.x ? a : b;
}

float ClosenessOf(uvec2 key)
{
  return float(int(key.y >> 8) - 1) / (MaxCloseness - 1.0);
}

vec3 TangentOf(uvec2 key)
{
  vec2 plane = vec2(ivec2(key.y & 255u, key.x >> 24)) / TangentScale - 1.0;
  vec2 level = 0.5 * vec2(plane.x + plane.y, plane.x - plane.y);
  return normalize(vec3(level, 1.0 - abs(level.x) - abs(level.y)));
}

vec3 PaintOf(uvec2 key)
{
  return vec3(ivec3(uvec3(key.x, key.x >> 8, key.x >> 16) & 255u)) / 255.0;
}
