// The structs of Filters/Fibers/Core/Codec/Fiblet.h, in the buffer of GpuFiblets.h.

const uint TurnCode = 0u;
const uint Delta16Code = 2u;
const float AngleUnit = 1.0 / 1024.0;
const float DirectionScale = 32768.0;

// OpenGL promises few buffers to a program, so one has all: the anchors, the codings, two words for
// each group of records, and the codes. Those two are the first code of the group's block, and the
// paint word of that block's first fiber.
layout(std430, binding = 0) readonly buffer Fiblets
{
  uvec4 fibletWords[];
};

// The point, and the radius in w.
vec4 AnchorOf(uint record)
{
  return uintBitsToFloat(fibletWords[record]);
}

uint CodeWord(uint index)
{
  return fibletWords[2u * frame.records + index / 4u][index % 4u];
}

struct Coding
{
  uint firstCode;
  uint firstPoint;
  uint fiber;
  float step;
  uint segments;
  uint code;
  float angle;
};

Coding LoadCoding(uint record)
{
  uvec4 words = fibletWords[frame.records + record];
  uint group = record / GroupSize;
  uvec2 starts = uvec2(CodeWord(2u * group), CodeWord(2u * group + 1u));
  float step = uintBitsToFloat((words.z >> 16 << 12) + (115u << 23)) * frame.tolerance;
  return Coding(starts.x + words.x, words.y, starts.y + (words.z & 0xFFFFu), step,
    words.w & 255u, words.w >> 8 & 255u, float((words.w >> 16 & 255u) + 1u) * AngleUnit);
}

int UnsignedCode(uint place)
{
  return int(bitfieldExtract(CodeWord(place / 4u), int(place % 4u) * 8, 8));
}

int SignedCode(uint place)
{
  return bitfieldExtract(UnsignedCode(place), 0, 8);
}

// What point `index` adds to the heading of a turn code, or to the position of a delta code.
ivec3 CodeOfPoint(Coding coding, uint index)
{
  if (index == 0u || index >= coding.segments)
  {
    return ivec3(0);
  }
  if (coding.code == TurnCode)
  {
    int turn = UnsignedCode(coding.firstCode + index);
    return index == 1u ? ivec3(SignedCode(coding.firstCode), SignedCode(coding.firstCode + 1u), 0)
                       : ivec3((turn & 15) - 8, (turn >> 4) - 8, 0);
  }
  uint plane = coding.segments - 1u;
  ivec3 delta;
  for (uint axis = 0u; axis < 3u; ++axis)
  {
    uint place = coding.firstCode + axis * plane + index - 1u;
    delta[axis] = coding.code == Delta16Code
      ? 256 * SignedCode(place) + UnsignedCode(place + 3u * plane)
      : SignedCode(place);
  }
  return delta;
}

ivec3 DirectionOf(Coding coding, ivec3 heading)
{
  vec2 plane = vec2(heading.xy) * coding.angle;
  float scale = 2.0 * DirectionScale / (dot(plane, plane) + 1.0);
  return ivec3(roundEven(vec3(plane * scale, scale - DirectionScale)));
}

mat3 MakeChordFrame(vec3 chord)
{
  const float tiny = 1e-30;
  float squared = dot(chord, chord);
  if (squared < tiny)
  {
    return mat3(1);
  }
  vec3 n = chord / sqrt(squared);
  float side = chord.z < -tiny ? -1.0 : 1.0;
  float a = -1.0 / (side + n.z);
  float b = n.x * n.y * a;
  return mat3(vec3(1.0 + side * n.x * n.x * a, side * b, -side * n.x),
    vec3(b, side + n.y * n.y * a, -n.y), n);
}
