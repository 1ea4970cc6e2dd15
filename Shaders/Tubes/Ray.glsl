// A ray and the lines that it may hit: Representations/Tubes/Core/Cpu/Packet-inl.h, for one ray.

uniform usamplerBuffer joints;
uniform samplerBuffer reaches;
uniform float radius;

const float Tiny = 1e-36;

struct Ray
{
  vec3 start;
  vec3 direction;
  float distance;
  int segment;
  float share;
};

struct Joint
{
  vec3 position;
  vec3 tangent;
};

struct Surface
{
  vec3 normal;
  vec3 tangent;
  float share;
};

vec3 Unit(vec3 vector)
{
  return vector * inversesqrt(dot(vector, vector) + Tiny);
}

vec3 HitOf(Ray ray)
{
  return ray.start + ray.distance * ray.direction;
}

void Offer(inout Ray ray, float far, int segment, float share)
{
  if (far >= 0.0 && (far < ray.distance || (far == ray.distance && segment < ray.segment)))
  {
    ray.distance = far;
    ray.segment = segment;
    ray.share = share;
  }
}

Joint JointAt(int number)
{
  uvec4 words = texelFetch(joints, number);
  return Joint(uintBitsToFloat(words.xyz),
    vec3(uvec3(words.w, words.w >> 10, words.w >> 20) & 1023u) / 511.0 - 1.0);
}

vec3 TangentBetween(Joint from, Joint to, float share)
{
  return Unit(mix(from.tangent, to.tangent, share));
}

bool EnterCapsule(Ray ray, vec3 from, vec3 to, float reach, out float far, out float share)
{
  vec3 chord = to - from;
  vec3 offset = ray.start - from;
  float abreast = -dot(offset, ray.direction);
  offset += abreast * ray.direction;
  vec3 across = cross(ray.direction, chord);
  float slant = dot(across, across);
  float miss = dot(offset, across);
  float room = max(slant * reach * reach - miss * miss, 0.0);
  float rise = dot(ray.direction, chord);
  float squaredLength = rise * rise + slant;
  share = rise < 0.0 ? 1.0 : 0.0;
  if (slant > 1e-10 * squaredLength)
  {
    share = clamp((dot(offset, chord) - rise * sqrt(room / squaredLength)) / slant, 0.0, 1.0);
  }
  float ahead = share * rise;
  vec3 aside = offset - share * chord + ahead * ray.direction;
  float depth = reach * reach - dot(aside, aside);
  far = abreast + ahead - sqrt(max(depth, 0.0));
  return depth >= 0.0;
}
