#version 450
#include "Fibers/MeshDialect.glsl"

// Culls a group of records, one to a thread, and starts a mesh for each fiblet that remains.

#include "Fibers/Frame.glsl"
#include "Fibers/VisibilityKey.glsl"

#include "Fibers/Culling.glsl"
#include "Fibers/Fiblet.glsl"
#define TASK_DIRECTION out
#include "Fibers/MeshTask.glsl"

layout(local_size_x = 32) in;

// For each group, the records that passed the last frame's test.
layout(std430, binding = 6) buffer Marks
{
  uint marks[];
};
layout(std430, binding = 7) buffer Counter
{
  uint drawnFiblets;
};

shared uint passedBits;
shared uint coarseBits;

void main()
{
  uint group = gl_WorkGroupID.x;
  uint thread = gl_LocalInvocationID.x;
  uint marked = marks[group];
  if (thread == 0u)
  {
    passedBits = 0u;
    coarseBits = 0u;
  }
  memoryBarrierShared();
  barrier();

  uint record = group * GroupSize + thread;
  uint bit = 1u << thread;
  if ((frame.pass != MarkedPass || (marked & bit) != 0u) && anchors[record].w >= 0.0)
  {
    vec3 start = anchors[record].xyz;
    vec3 end = anchors[record + 1u].xyz;
    float radius = anchors[record].w + frame.slack;
    Footprint footprint = ProjectCapsule(start, end, radius);
    if (frame.pass == EverythingPass ||
      IsInView(start, end, radius) && (frame.pass == MarkedPass || !IsHidden(footprint)))
    {
      atomicOr(passedBits, bit);
      atomicOr(coarseBits, IsCoarse(footprint) ? bit : 0u);
    }
  }
  memoryBarrierShared();
  barrier();

  uint chosen = frame.pass == RevealedPass ? passedBits & ~marked : passedBits;
  uint count = uint(bitCount(chosen));
  if (thread == 0u)
  {
    if (frame.pass == RevealedPass)
    {
      marks[group] = passedBits;
    }
    if (count > 0u)
    {
      atomicAdd(drawnFiblets, count);
    }
    task.group = group;
    task.chosen = chosen;
    task.coarse = coarseBits;
#ifdef NV_MESH
    gl_TaskCountNV = count;
#endif
  }
#ifndef NV_MESH
  EmitMeshTasksEXT(count, 1u, 1u);
#endif
}
