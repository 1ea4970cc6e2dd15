// A work group culls a group of records, one to a thread.

#include "Fibers/Anchors.glsl"
#include "Fibers/Culling.glsl"
#include "Fibers/Mask.glsl"
#include "Fibers/Queue.glsl"

// For each group, the records that passed the last frame's test.
layout(std430, binding = 6) buffer Marks
{
  uint marks[];
};

// barrier() orders only shared memory, so the thread that writes the marks reads them for all.
shared uint markedBits;
shared uint passedBits;
shared uint coarseBits;

uint OwnGroup()
{
  return frame.sliceStart + gl_WorkGroupID.x;
}

// Gives every thread one bit for each record to draw, and for each to draw as its chord.
void CullGroup(out uint chosen, out uint coarse)
{
  uint group = OwnGroup();
  uint thread = gl_LocalInvocationID.x;
  if (thread == 0u)
  {
    markedBits = marks[group];
    passedBits = 0u;
    coarseBits = 0u;
  }
  memoryBarrierShared();
  barrier();

  uint marked = markedBits;
  uint record = group * GroupSize + thread;
  uint bit = 1u << thread;
  uint candidates = ShownRecords(group) & (frame.pass == MarkedPass ? marked : ~0u);
  if ((candidates & bit) != 0u && anchors[record].w >= 0.0)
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

  chosen = frame.pass == RevealedPass ? passedBits & ~marked : passedBits;
  coarse = coarseBits & ~CutRecords(group);
  if (thread == 0u && frame.pass == RevealedPass)
  {
    marks[group] = passedBits;
  }
  if (thread == 0u && chosen != 0u && !frame.isRepeat)
  {
    atomicAdd(drawnFiblets, uint(bitCount(chosen)));
  }
}
