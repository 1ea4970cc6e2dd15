#version 450
#include "Fibers/MeshDialect.glsl"

// Culls a group of records, one to a thread, and starts a mesh for each fiblet that remains.

#include "Fibers/Frame.glsl"
#include "Fibers/VisibilityKey.glsl"

layout(local_size_x = 32) in;

#include "Fibers/CullGroup.glsl"
#define TASK_DIRECTION out
#include "Fibers/MeshTask.glsl"

void main()
{
  uint chosen;
  uint coarse;
  CullGroup(chosen, coarse);
  uint count = uint(bitCount(chosen));
  if (gl_LocalInvocationID.x == 0u)
  {
    task.group = OwnGroup();
    task.chosen = chosen;
    task.coarse = coarse;
#ifdef NV_MESH
    gl_TaskCountNV = count;
#endif
  }
#ifndef NV_MESH
  EmitMeshTasksEXT(count, 1u, 1u);
#endif
}
