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

shared uint nearestBits;

// The greatest closeness of the fiblet, or more than 1 if the near plane cuts it. Every thread of
// the group must call it.
float NearestCloseness(uint segments)
{
  for (uint index = gl_LocalInvocationID.x; index <= segments; index += GroupSize)
  {
    vec4 point = Project(fibletPoints[index]);
    atomicMax(nearestBits, floatBitsToUint(point.z < point.w ? max(point.z / point.w, 1e-9) : 2.0));
  }
  memoryBarrierShared();
  barrier();
  // The rest is for the rasterizer's rounding.
  return uintBitsToFloat(nearestBits) + 1e-6;
}

// The whole fiblet is rasterized at its nearest depth, so that a fragment only ever moves back. But
// the near plane needs the true depths to cut it.
void SetVertex(uint index, vec4 projected, float nearest)
{
  float closeness = nearest < 1.0 ? nearest * projected.w : projected.z;
  vec4 position = vec4(2.0 * projected.xy / vec2(frame.size) - projected.w,
    projected.w - 2.0 * closeness, projected.w);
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
  if (gl_LocalInvocationID.x == 0u)
  {
    nearestBits = 0u;
  }
  uint remaining = task.chosen;
  for (uint skipped = 0u; skipped < gl_WorkGroupID.x; ++skipped)
  {
    remaining &= remaining - 1u;
  }
  uint lane = uint(findLSB(remaining));
  uint record = task.group * GroupSize + lane;
  Coding coding = LoadCoding(record);
  uint segments = DecodeFiblet(record, coding, (task.coarse >> lane & 1u) != 0u);
  float nearest = NearestCloseness(segments);
  SetCounts(segments);

  for (uint index = gl_LocalInvocationID.x; index <= segments; index += GroupSize)
  {
    vec4 start = Project(fibletPoints[index]);
    SetVertex(index, start, nearest);
    if (index < segments)
    {
      SetLine(index);
      uint tangent = PackTangent(fibletPoints[index + 1u] - fibletPoints[index]);
      segmentWords[index] =
        vec4(index << 16 | tangent, PaintAsFloats(PaintOfSegment(coding, index, segments)), record);
      segmentStart[index] = start;
      segmentEnd[index] = Project(fibletPoints[index + 1u]);
    }
  }
}
