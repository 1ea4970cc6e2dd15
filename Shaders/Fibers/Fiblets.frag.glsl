#version 450
#include "Fibers/MeshDialect.glsl"

#include "Fibers/Frame.glsl"

#include "Fibers/Line.glsl"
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
  bool steep = (indexAndTangent & SteepFlag) != 0u;
  float mirror = (indexAndTangent & MirrorFlag) != 0u ? -1.0 : 1.0;
  Line line = Line(steep, mirror, segmentOnScreen.xx, segmentOnScreen.yy, vec2(0),
    segmentOnScreen.zw, segmentInSpace.xy, segmentInSpace.zw);
  vec2 found = ClosenessAndShare(line, mirror * (steep ? gl_FragCoord.y : gl_FragCoord.x));
  float share = found.y;
  if (found.x < 0.0 || !IsKept(record, float(indexAndTangent >> 16 & 63u) + share))
  {
    discard;
  }
  float depth = clamp(1.0 - found.x, gl_FragCoord.z, 1.0);
  gl_FragDepth = depth;
  uvec2 paint = PaintAsWords(segmentWords.yz);
  fragment = uvec4(floatBitsToUint(depth), indexAndTangent & 0xFFFFu,
    PaintBetween(paint.x, paint.y, share), frame.firstGroup * GroupSize + record);
}
