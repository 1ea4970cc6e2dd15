#version 450
#include "Fibers/MeshDialect.glsl"

// Decodes one fiblet into lines for one sample. Each starts and ends a quarter into a pixel, where
// no rule of rasterizing has a tie, so that every driver draws the same pixels.

layout(local_size_x = 32) in;
layout(lines, max_vertices = 126, max_primitives = 63) out;

#include "Fibers/Frame.glsl"
#include "Fibers/VisibilityKey.glsl"

#include "Fibers/Culling.glsl"
#include "Fibers/Fiblet.glsl"
#include "Fibers/Line.glsl"
#include "Fibers/Marks.glsl"
#include "Fibers/Paint.glsl"

#include "Fibers/Decoding.glsl"

#include "Fibers/CullSegments.glsl"
#define TASK_DIRECTION in
#include "Fibers/MeshTask.glsl"
#define SEGMENT_DIRECTION out
#define SEGMENT_ARRAY []
#include "Fibers/Segment.glsl"

void SetCounts(uint segments)
{
#ifdef NV_MESH
  gl_PrimitiveCountNV = segments;
#else
  SetMeshOutputsEXT(2u * segments, segments);
#endif
}

void SetVertex(uint index, vec2 place, float closeness)
{
  vec4 position = vec4(2.0 * place / vec2(frame.size) - 1.0, 1.0 - 2.0 * closeness, 1);
#ifdef NV_MESH
  gl_MeshVerticesNV[index].gl_Position = position;
#else
  gl_MeshVerticesEXT[index].gl_Position = position;
#endif
}

void SetLine(uint index, Line line, bool isDrawn)
{
  // It is rasterized at its nearest depth, so that a fragment only ever moves back. The rest is for
  // the rasterizer's rounding.
  float nearest = clamp(max(line.closenesses.x, line.closenesses.y) + 1e-6, 0.0, 1.0);
  for (uint end = 0u; end < 2u; ++end)
  {
    vec2 place = PlaceOn(line, line.pixels[end] + 0.25, frame.shifts[0].xy);
    SetVertex(2u * index + end, isDrawn ? place : vec2(-9), nearest);
  }
#ifdef NV_MESH
  gl_PrimitiveIndicesNV[2u * index] = 2u * index;
  gl_PrimitiveIndicesNV[2u * index + 1u] = 2u * index + 1u;
#else
  gl_PrimitiveLineIndicesEXT[index] = uvec2(2u * index, 2u * index + 1u);
#endif
}

void main()
{
  uint remaining = task.chosen;
  for (uint skipped = 0u; skipped < gl_WorkGroupID.x; ++skipped)
  {
    remaining &= remaining - 1u;
  }
  uint lane = uint(findLSB(remaining));
  uint record = task.group * GroupSize + lane;
  Coding coding = LoadCoding(record);
  uint segments = DecodeFiblet(record, coding, (task.coarse >> lane & 1u) != 0u);
  uint pieces = CullSegments(record, segments, true);
  SetCounts(segments);

  for (uint index = gl_LocalInvocationID.x; index < segments; index += GroupSize)
  {
    Line line = LineBetween(fibletPoints[index], fibletPoints[index + 1u]);
    SetLine(index, line, HasSegment(pieces, index) && line.pixels.x < line.pixels.y);
    uint flags = (line.steep ? SteepFlag : 0u) | (line.mirror < 0.0 ? MirrorFlag : 0u);
    segmentWords[index] = vec4(flags | index << 16 | TangentOfSegment(index),
      PaintAsFloats(PaintOfSegment(coding, index, segments)), record);
    segmentOnScreen[index] = vec4(line.start.x, line.end.x, line.closenesses);
    segmentInSpace[index] = vec4(line.weights, line.shares);
  }
}
