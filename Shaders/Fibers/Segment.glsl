// What the fragments of a segment know of it. Mesa 26 loses per-vertex outputs of mesh shaders, so
// a fragment works out for itself where on the segment it lies.

const uint SteepFlag = 1u << 22;
const uint MirrorFlag = 1u << 23;

// Its flags, index and tangent, the paint words of both ends, and the record. They go as floats,
// which hold them exactly: an integer input must be `flat`, and a per-primitive one may not be.
layout(location = 0) PER_PRIMITIVE SEGMENT_DIRECTION vec4 segmentWords SEGMENT_ARRAY;
// What ClosenessAndShare reads of its Line.
layout(location = 1) PER_PRIMITIVE SEGMENT_DIRECTION vec4 segmentOnScreen SEGMENT_ARRAY;
layout(location = 2) PER_PRIMITIVE SEGMENT_DIRECTION vec4 segmentInSpace SEGMENT_ARRAY;

vec2 PaintAsFloats(uvec2 words)
{
  return frame.paintKind == PointPlaces ? uintBitsToFloat(words) : vec2(words & 0xFFFFFFu);
}

uvec2 PaintAsWords(vec2 floats)
{
  return frame.paintKind == PointPlaces ? floatBitsToUint(floats) : uvec2(floats);
}
