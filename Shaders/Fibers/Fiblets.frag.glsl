#version 450
#include "Fibers/MeshDialect.glsl"

#include "Fibers/Frame.glsl"

#include "Fibers/Mask.glsl"
#include "Fibers/Paint.glsl"
#define SEGMENT_DIRECTION in
#define SEGMENT_ARRAY
#include "Fibers/Segment.glsl"

// The depth, the tangent, the paint and the record.
layout(location = 0) out uvec4 fragment;
// This promise keeps the early depth test.
layout(depth_greater) out float gl_FragDepth;

void main()
{
  uint indexAndTangent = uint(segmentWords.x);
  uint record = uint(segmentWords.w);
  vec2 toStart = segmentStart.xy - gl_FragCoord.xy * segmentStart.w;
  vec2 span = toStart - (segmentEnd.xy - gl_FragCoord.xy * segmentEnd.w);
  float share = clamp(dot(toStart, span) / max(dot(span, span), 1e-30), 0.0, 1.0);
  // The rasterizer's depth runs on past the ends of a short segment, out of its fiblet's bounds.
  vec2 place = mix(segmentStart.zw, segmentEnd.zw, share);
  if (place.x < 0.0 || !IsKept(record, float(indexAndTangent >> 16) + share))
  {
    discard;
  }
  float depth = clamp(1.0 - place.x / place.y, gl_FragCoord.z, 1.0);
  gl_FragDepth = depth;
  uvec2 paint = PaintAsWords(segmentWords.yz);
  fragment = uvec4(floatBitsToUint(depth), indexAndTangent & 0xFFFFu,
    PaintBetween(paint.x, paint.y, share), frame.firstGroup * GroupSize + record);
}
