#version 450
#include "Fibers/MeshDialect.glsl"

// Decodes one fiblet into lines.

layout(local_size_x = 32) in;
layout(lines, max_vertices = 64, max_primitives = 63) out;

#include "Fibers/Frame.glsl"

#include "Fibers/Fiblet.glsl"
#include "Fibers/Paint.glsl"
#include "Fibers/VisibilityKey.glsl"

#include "Fibers/Decoding.glsl"
#define TASK_DIRECTION in
#include "Fibers/MeshTask.glsl"
#define SEGMENT_DIRECTION out
#define SEGMENT_ARRAY []
#include "Fibers/Segment.glsl"

shared vec3 points[2u * GroupSize];

void SetCounts(uint segments)
{
#ifdef NV_MESH
  gl_PrimitiveCountNV = segments;
#else
  SetMeshOutputsEXT(segments + 1u, segments);
#endif
}

void SetVertex(uint index, vec4 projected)
{
  vec4 position = vec4(2.0 * projected.xy / vec2(frame.size) - projected.w,
    projected.w - 2.0 * projected.z, projected.w);
#ifdef NV_MESH
  gl_MeshVerticesNV[index].gl_Position = position;
#else
  gl_MeshVerticesEXT[index].gl_Position = position;
#endif
}

void SetLine(uint index)
{
#ifdef NV_MESH
  gl_PrimitiveIndicesNV[2u * index] = index;
  gl_PrimitiveIndicesNV[2u * index + 1u] = index + 1u;
#else
  gl_PrimitiveLineIndicesEXT[index] = uvec2(index, index + 1u);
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
  uint pointStride = 1u;
  if ((task.coarse >> lane & 1u) != 0u)
  {
    pointStride = coding.segments;
    coding.segments = 1u;
  }
  SetCounts(coding.segments);

  uint first = 2u * gl_LocalInvocationID.x;
  vec3 pair[2] = { anchors[record].xyz, anchors[record + 1u].xyz };
  if (coding.segments > 1u)
  {
    DecodePair(coding, pair[0], pair[1], pair);
  }
  points[first] = pair[0];
  points[first + 1u] = pair[1];
  memoryBarrierShared();
  barrier();

  for (uint index = first; index < first + 2u && index <= coding.segments; ++index)
  {
    vec4 start = Project(points[index]);
    SetVertex(index, start);
    if (index < coding.segments)
    {
      uint point = coding.firstPoint + index;
      SetLine(index);
      segmentWords[index] = uvec4(PackTangent(points[index + 1u] - points[index]),
        PaintWord(coding.fiber, point), PaintWord(coding.fiber, point + pointStride),
        frame.firstGroup * GroupSize + record);
      segmentStart[index] = start;
      segmentEnd[index] = Project(points[index + 1u]);
    }
  }
}
