// A work group culls a group of records, one to a thread.

#include "Fibers/Culling.glsl"
#include "Fibers/Fiblet.glsl"
#include "Fibers/Marks.glsl"
#include "Fibers/Mask.glsl"
#include "Fibers/Queue.glsl"

shared uint chosenBits;
shared uint coarseBits;
shared uint newBits;

uint OwnGroup()
{
  return frame.sliceStart + gl_WorkGroupID.x;
}

// Whether the record must be decoded. If segments are culled, that goes on in CullSegments.glsl.
bool CullRecord(uint record, uint before, out bool isCoarse)
{
  isCoarse = false;
  if (frame.pass == MarkedPass && before == 0u || AnchorOf(record).w < 0.0 ||
    frame.fiberStride > 1u && (LoadCoding(record).fiber & frame.fiberStride - 1u) != 0u)
  {
    return false;
  }
  vec3 start = AnchorOf(record).xyz;
  vec3 end = AnchorOf(record + 1u).xyz;
  float radius = AnchorOf(record).w + frame.slack;
  Footprint footprint = ProjectCapsule(start, end, radius);
  isCoarse = IsCoarse(footprint);
  if (frame.pass != RevealedPass)
  {
    return frame.pass == EverythingPass || IsInView(start, end, radius);
  }
  bool passes = IsInView(start, end, radius) && !IsHidden(footprint);
  if (!passes || !frame.cullsSegments)
  {
    ChangeMarks(record, before, passes ? AllPieces : 0u);
  }
  return passes && (frame.cullsSegments || before == 0u);
}

// Gives every thread one bit for each record to decode, and for each to draw as its chord.
void CullGroup(out uint chosen, out uint coarse)
{
  uint group = OwnGroup();
  uint thread = gl_LocalInvocationID.x;
  if (thread == 0u)
  {
    chosenBits = 0u;
    coarseBits = 0u;
    newBits = 0u;
  }
  memoryBarrierShared();
  barrier();

  uint bit = 1u << thread;
  bool isCoarse = false;
  uint record = group * GroupSize + thread;
  uint before = MarksOf(record);
  if ((ShownRecords(group) & bit) != 0u && CullRecord(record, before, isCoarse))
  {
    atomicOr(newBits, frame.pass != RevealedPass || before == 0u ? bit : 0u);
    atomicOr(chosenBits, bit);
    atomicOr(coarseBits, isCoarse ? bit : 0u);
  }
  memoryBarrierShared();
  barrier();

  chosen = chosenBits;
  coarse = coarseBits & ~CutRecords(group);
  if (thread == 0u && newBits != 0u && frame.counts)
  {
    atomicAdd(drawnFiblets, uint(bitCount(newBits)));
  }
}
