// Where a pixel's ray runs, as in Ray.h. RayJob.h describes the uniforms.

uniform mat3 pixelToOrigin;
uniform mat3 pixelToDirection;
uniform mat3 voxelToData;
uniform mat2 bufferToDepth;
uniform vec3 extentLow;
uniform vec3 extentHigh;
uniform int cropShape;
uniform bool cropKeepsInside;
uniform mat3 voxelToCrop;
uniform vec3 cropOffset;

const float Far = 1e30;

struct Ray
{
  vec3 origin;
  vec3 direction;
  float lengthPerDepth;
  // Samples are counted from where the ray meets the volume, so that cropping does not move them.
  float entry;
  float begin;
  float end;
  // What is cropped out of its middle.
  vec2 hole;
  // Of the faces at `begin` and at the hole's end, as gradients.
  vec3 beginNormal;
  vec3 holeNormal;
};

vec3 Inverse(vec3 direction)
{
  return 1.0 / mix(direction, vec3(1e-20), lessThan(abs(direction), vec3(1e-20)));
}

float Least(vec3 v)
{
  return min(v.x, min(v.y, v.z));
}

vec2 CrossBox(vec3 origin, vec3 direction, vec3 low, vec3 high, out vec3 entered, out vec3 left)
{
  vec3 a = (low - origin) * Inverse(direction);
  vec3 b = (high - origin) * Inverse(direction);
  vec2 span = vec2(-Least(-min(a, b)), Least(max(a, b)));
  entered = step(span.x, min(a, b));
  left = step(max(a, b), vec3(span.y));
  return span;
}

// The part of a ray inside the crop's shape, and the normals at its ends.
vec2 CrossCrop(vec3 origin, vec3 direction, out vec3 entered, out vec3 left)
{
  if (cropShape == CROP_PLANE)
  {
    entered = left = vec3(1, 0, 0);
    float inverse = Inverse(direction).x;
    float t = clamp(-origin.x * inverse, -Far, Far);
    return inverse > 0 ? vec2(-Far, t) : vec2(t, Far);
  }
  if (cropShape == CROP_BOX)
  {
    return CrossBox(origin, direction, vec3(0), vec3(1), entered, left);
  }
  float speed = max(dot(direction.xz, direction.xz), 1e-30);
  float nearest = -dot(origin.xz, direction.xz) / speed;
  vec2 passing = origin.xz + nearest * direction.xz;
  float room = 1 - dot(passing, passing);
  vec2 span = nearest + vec2(-1, 1) * sqrt(max(room, 0) / speed);
  entered = (origin + span.x * direction) * vec3(1, 0, 1);
  left = (origin + span.y * direction) * vec3(1, 0, 1);
  return span;
}

float DepthOf(float bufferValue)
{
  vec2 depth = bufferToDepth * vec2(bufferValue, 1);
  return depth.x / depth.y;
}

void Crop(inout Ray ray)
{
  vec3 entered, left;
  vec2 inside = CrossCrop(
    voxelToCrop * ray.origin + cropOffset, voxelToCrop * ray.direction, entered, left);
  if (cropKeepsInside)
  {
    ray.beginNormal = inside.x > ray.begin ? entered * voxelToCrop : ray.beginNormal;
    ray.begin = max(ray.begin, inside.x);
    ray.end = min(ray.end, inside.y);
  }
  else if (inside.x < inside.y)
  {
    ray.hole = inside;
    ray.holeNormal = left * voxelToCrop;
  }
}

// It ends at what the view has already drawn.
Ray RayOf(vec2 pixel, float sceneDepth)
{
  Ray ray;
  ray.origin = pixelToOrigin * vec3(pixel, 1);
  ray.direction = pixelToDirection * vec3(pixel, 1);
  ray.lengthPerDepth = length(voxelToData * ray.direction);
  ray.direction /= ray.lengthPerDepth;
  vec3 left;
  vec2 inside = CrossBox(ray.origin, ray.direction, extentLow, extentHigh, ray.beginNormal, left);
  float near = DepthOf(0) * ray.lengthPerDepth;
  ray.entry = inside.x;
  ray.begin = max(inside.x, near);
  ray.end = min(inside.y, DepthOf(sceneDepth) * ray.lengthPerDepth);
  if (near > inside.x)
  {
    ray.beginNormal = (voxelToData * ray.direction) * voxelToData;
  }
  ray.hole = vec2(Far);
  ray.holeNormal = vec3(0);
  if (cropShape != CROP_NONE)
  {
    Crop(ray);
  }
  return ray;
}

// The last place before `t` where the ray came in through a face, and in xyz that face's normal.
vec4 FaceBefore(Ray ray, float t)
{
  bool isPastHole = t >= ray.hole.y && ray.hole.y > ray.begin;
  return isPastHole ? vec4(ray.holeNormal, ray.hole.y) : vec4(ray.beginNormal, ray.begin);
}
