// A work group decodes one fiblet by parallel prefix sums, two points to a thread.

shared ivec3 pairSums[2][GroupSize];
shared vec3 fibletPoints[2u * GroupSize];

// Replaces each thread's two values by the sums of all values up to them.
void SumPrefixes(inout ivec3 first, inout ivec3 second)
{
  uint thread = gl_LocalInvocationID.x;
  ivec3 sum = first + second;
  for (uint stage = 0u; 1u << stage < GroupSize; ++stage)
  {
    pairSums[stage & 1u][thread] = sum;
    memoryBarrierShared();
    barrier();
    sum += thread >= 1u << stage ? pairSums[stage & 1u][thread - (1u << stage)] : ivec3(0);
  }
  barrier();
  first = sum - second;
  second = sum;
}

// Gives the points 2 * thread and 2 * thread + 1.
void DecodePair(Coding coding, vec3 start, vec3 end, precise out vec3 points[2])
{
  uint index = 2u * gl_LocalInvocationID.x;
  ivec3 first = CodeOfPoint(coding, index);
  ivec3 second = CodeOfPoint(coding, index + 1u);
  SumPrefixes(first, second);
  mat3 axes = mat3(coding.step);
  if (coding.code == TurnCode)
  {
    first = index == 0u ? ivec3(0) : DirectionOf(coding, first);
    second = DirectionOf(coding, second);
    SumPrefixes(first, second);
    axes = MakeChordFrame(end - start) * (coding.step / DirectionScale);
  }
  points[0] = index < coding.segments ? start + axes * vec3(first) : end;
  points[1] = index + 1u < coding.segments ? start + axes * vec3(second) : end;
}

// Fills fibletPoints, and gives the count of segments. Every thread of the group must call it.
uint DecodeFiblet(uint record, Coding coding, bool coarse)
{
  uint segments = coarse ? 1u : coding.segments;
  vec3 pair[2] = { AnchorOf(record).xyz, AnchorOf(record + 1u).xyz };
  if (segments > 1u)
  {
    DecodePair(coding, pair[0], pair[1], pair);
  }
  fibletPoints[2u * gl_LocalInvocationID.x] = pair[0];
  fibletPoints[2u * gl_LocalInvocationID.x + 1u] = pair[1];
  memoryBarrierShared();
  barrier();
  return segments;
}

uint TangentOfSegment(uint index)
{
  vec3 chord = fibletPoints[index + 1u] - fibletPoints[index];
  return PackTangent(vec3(dot(frame.tangentToView[0].xyz, chord),
    dot(frame.tangentToView[1].xyz, chord), dot(frame.tangentToView[2].xyz, chord)));
}

// The paint words of a segment's ends.
uvec2 PaintOfSegment(Coding coding, uint index, uint segments)
{
  if (frame.paintKind == NoPaint)
  {
    vec3 chord = fibletPoints[index + 1u] - fibletPoints[index];
    vec3 direction = abs(chord) * inversesqrt(max(dot(chord, chord), 1e-36));
    return uvec2(frame.plainColor < 0 ? packUnorm4x8(vec4(direction, 0)) : uint(frame.plainColor));
  }
  uint point = coding.firstPoint + index;
  return uvec2(PaintWord(coding.fiber, point),
    PaintWord(coding.fiber, point + (segments == 1u ? coding.segments : 1u)));
}
