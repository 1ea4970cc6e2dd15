// Shade of Representations/Tubes/Core/Cpu/Shading-inl.h.

#include "Tubes/Shadows.glsl"

uniform mat3 directionToView;
uniform mat3 normalToView;
// Ambient, diffuse and specular.
uniform vec3 material;
// A direction and a color for each.
uniform vec3 lights[16];
uniform int lightCount;

const float ScatteredShare = 0.4;

vec3 Shade(Ray ray, Surface surface, vec3 center, vec3 base)
{
  vec3 normal = Unit(normalToView * surface.normal);
  float facing = max(dot(normal, lights[0]), 0.0);
  vec3 place = (HitOf(ray) - gridCorner) / cellSize;
#if SHAPE == 3
  place += max(radius - dot(HitOf(ray) - center, surface.normal), 0.0) / cellSize * surface.normal;
#endif
  float sunlight = 1.0;
#ifdef SHADOWS
  if (facing > 0.0)
  {
    sunlight = Sunlight(place, surface.normal);
  }
#endif

  vec3 light = facing * mix(ScatteredShare, 1.0, sunlight) * lights[1];
  for (int other = 1; other < lightCount; ++other)
  {
    light += max(dot(normal, lights[2 * other]), 0.0) * lights[2 * other + 1];
  }
  vec3 halfway = Unit(lights[0] - Unit(directionToView * ray.direction));
  float highlight = facing > 0.0 ? pow(max(dot(normal, halfway), 0.1), 32.0) : 0.0;
  vec3 lit =
    base * (material.x + material.y * light) + highlight * sunlight * material.z * lights[1];
#ifdef OCCLUSION
  lit *= Openness(place, surface.normal);
#endif
  return lit;
}
