// Surroundings of Representations/Tubes/Core/Cpu/Shading-inl.h. All lengths are in cells of the grid.

uniform sampler3D coarseDistances;
uniform vec3 gridCorner;
uniform float cellSize;
uniform float tubeWidth;
uniform vec3 towardLight;

float DistanceAt(vec3 place)
{
  vec3 size = vec3(textureSize(coarseDistances, 0));
  vec3 inside = clamp(place, vec3(0), size - 1.001);
  return textureLod(coarseDistances, (inside + 0.5) / size, 0.0).x * (255.0 / 16.0) - 1.0 +
    length(place - inside);
}

float Openness(vec3 place, vec3 normal)
{
  float open = 1.0;
  for (float height = 1.5; height <= 12.0; height *= 2.0)
  {
    float crowding = clamp(1.0 - DistanceAt(place + height * normal) / height, 0.0, 1.0);
    float weight = 0.24 * min(sqrt(sqrt(4.0 * tubeWidth / height)), 1.0);
    open *= 1.0 - weight * crowding * crowding * crowding;
  }
  return open;
}

float Sunlight(vec3 place, vec3 normal)
{
  float light = 1.0;
  float way = 1.0;
  for (int turn = 0; turn < 40 && light > 0.02 && way < 1.8 * 192.0; ++turn)
  {
    float gap = DistanceAt(place + normal + way * towardLight);
    float stride = max(gap, 0.05 * way + 0.8);
    float haze = clamp(1.0 - gap, 0.0, 1.0) * min(tubeWidth, 2.0) / 2.0 * stride;
    light /= 1.0 + haze + haze * haze;
    way += stride;
  }
  return light;
}
