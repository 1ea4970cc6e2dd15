// What the fragments of a segment know of it. Mesa 26 loses per-vertex outputs of mesh shaders, so
// a fragment works out for itself where on the segment it lies.

// Its index and tangent, the paint words of both ends, and the record. They go as floats, which
// hold them exactly: an integer input must be `flat`, and a per-primitive one may not be.
layout(location = 0) PER_PRIMITIVE SEGMENT_DIRECTION vec4 segmentWords SEGMENT_ARRAY;
// The ends, as Project gives them.
layout(location = 1) PER_PRIMITIVE SEGMENT_DIRECTION vec4 segmentStart SEGMENT_ARRAY;
layout(location = 2) PER_PRIMITIVE SEGMENT_DIRECTION vec4 segmentEnd SEGMENT_ARRAY;

vec2 PaintAsFloats(uvec2 words)
{
  return frame.paintKind == PointPlaces ? uintBitsToFloat(words) : vec2(words & 0xFFFFFFu);
}

uvec2 PaintAsWords(vec2 floats)
{
  return frame.paintKind == PointPlaces ? floatBitsToUint(floats) : uvec2(floats);
}
