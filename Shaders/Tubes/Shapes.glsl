// Representations/Tubes/Core/Cpu/Shapes-inl.h, for one ray. SHAPE is the number of a Shape.

uniform vec4 pixelSize;

float PixelAt(vec3 point)
{
  return abs(dot(pixelSize, vec4(point, 1)));
}

#if SHAPE == 0

void Intersect(int segment, inout Ray ray)
{
  float far;
  float share;
  if (EnterCapsule(ray, JointAt(segment).position, JointAt(segment + 1).position, radius, far, share))
  {
    Offer(ray, far, segment, share);
  }
}

Surface SurfaceAt(Ray ray, Joint from, Joint to)
{
  return Surface(Unit(HitOf(ray) - mix(from.position, to.position, ray.share)),
    TangentBetween(from, to, ray.share), ray.share);
}

#elif SHAPE == 1

void Intersect(int segment, inout Ray ray)
{
  Joint from = JointAt(segment);
  Joint to = JointAt(segment + 1);
  float reach = texelFetch(reaches, segment).x;
  float far;
  float share;
  if (!EnterCapsule(ray, from.position, to.position, reach, far, share) || far > ray.distance)
  {
    return;
  }
  vec3 chord = to.position - from.position;
  vec3 startBend = length(chord) * from.tangent - chord;
  vec3 endBend = length(chord) * to.tangent - chord;
  float allowed = min(PixelAt(from.position), radius) / 4.0 + Tiny;
  float pieces = min(floor(sqrt(3.0 * (reach - radius) / allowed)) + 1.0, 64.0);
  vec3 start = from.position;
  for (float done = 0.0; done < pieces; ++done)
  {
    float along = (done + 1.0) / pieces;
    float rest = 1.0 - along;
    vec3 end = from.position + along * chord + along * rest * (rest * startBend - along * endBend);
    if (EnterCapsule(ray, start, end, radius, far, share))
    {
      Offer(ray, far, segment, (share + done) / pieces);
    }
    start = end;
  }
}

Surface SurfaceAt(Ray ray, Joint from, Joint to)
{
  vec3 chord = to.position - from.position;
  vec3 startBend = length(chord) * from.tangent - chord;
  vec3 endBend = length(chord) * to.tangent - chord;
  vec3 hit = HitOf(ray) - from.position;
  Surface surface = Surface(vec3(0), vec3(0), ray.share);
  for (int turn = 0; turn < 2; ++turn)
  {
    float share = surface.share;
    float rest = 1.0 - share;
    vec3 bend = rest * startBend - share * endBend;
    vec3 outward = hit - share * chord - share * rest * bend;
    vec3 tangent = chord + (rest - share) * bend - share * rest * (startBend + endBend);
    surface.share = clamp(share + dot(outward, tangent) / (dot(tangent, tangent) + Tiny), 0.0, 1.0);
    surface.normal = Unit(outward + (share - surface.share) * tangent);
    surface.tangent = Unit(tangent);
  }
  return surface;
}

#elif SHAPE == 2

Surface SurfaceAt(Ray ray, Joint from, Joint to)
{
  vec3 facing = vec3(equal(vec3(ray.share), vec3(0, 1, 2))) * sign(ray.direction);
  return Surface(-facing, TangentBetween(from, to, 0.5), 0.5);
}

#elif SHAPE == 3

#include "Tubes/Tubelet.glsl"

#endif
