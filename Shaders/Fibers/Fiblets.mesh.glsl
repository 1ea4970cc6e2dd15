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
  uint segments = DecodeFiblet(record, coding, (task.coarse >> lane & 1u) != 0u);
  SetCounts(segments);

  for (uint index = gl_LocalInvocationID.x; index <= segments; index += GroupSize)
  {
    vec4 start = Project(fibletPoints[index]);
    SetVertex(index, start);
    if (index < segments)
    {
      SetLine(index);
      uint tangent = PackTangent(fibletPoints[index + 1u] - fibletPoints[index]);
      segmentWords[index] =
        uvec4(index << 16 | tangent, PaintOfSegment(coding, index, segments), record);
      segmentStart[index] = start;
      segmentEnd[index] = Project(fibletPoints[index + 1u]);
    }
  }
}
