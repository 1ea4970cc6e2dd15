#version 430

// Queues the fiblets that a pass must draw.

layout(local_size_x = 32) in;

#include "Fibers/Frame.glsl"
#include "Fibers/VisibilityKey.glsl"

#include "Fibers/CullGroup.glsl"

void main()
{
  uint chosen;
  uint coarse;
  CullGroup(chosen, coarse);
  uint bit = 1u << gl_LocalInvocationID.x;
  if ((chosen & bit) != 0u)
  {
    uint place = atomicAdd(queueSize, 1u);
    uint record = OwnGroup() * GroupSize + gl_LocalInvocationID.x;
    queue[place] = record | ((coarse & bit) != 0u ? CoarseFlag : 0u);
    atomicMax(queueGroups.x, place / GroupSize + 1u);
  }
}
