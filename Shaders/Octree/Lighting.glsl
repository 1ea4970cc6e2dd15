// In view space, brightest first. Those that the view lacks are black.
uniform vec3 lightDirections[MAX_LIGHTS];
uniform vec3 lightColors[MAX_LIGHTS];
// Ambient, diffuse and specular shares, and the specular power.
uniform vec4 material;
uniform mat3 voxelToView;
uniform mat3 gradientToView;

// `gradient` and the ray's `direction` are by voxels of level 0. Both sides of a surface are lit.
vec3 Lit(vec3 color, vec3 gradient, vec3 direction)
{
  vec3 toEye = -normalize(voxelToView * direction);
  vec3 normal = gradientToView * gradient;
  float size = max(abs(normal.x), max(abs(normal.y), abs(normal.z)));
  normal = size > 0 && !any(isnan(normal)) ? normalize(normal / size) : toEye;
  normal = dot(normal, toEye) < 0 ? -normal : normal;
  vec3 light = vec3(0);
  for (int index = 0; index < MAX_LIGHTS; ++index)
  {
    light += max(dot(normal, lightDirections[index]), 0) * lightColors[index];
  }
  float mirrored = max(dot(reflect(-lightDirections[0], normal), toEye), 1e-6);
  return color * (material.x + material.y * light) +
    material.z * pow(mirrored, material.w) * lightColors[0];
}
