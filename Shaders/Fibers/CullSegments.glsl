// A long fiblet is nearly always in sight somewhere, so its decoded segments are tested too.

shared uint markedPieces;
shared uint passedPieces;

bool IsSegmentHidden(uint index)
{
  Footprint footprint = ProjectCapsule(fibletPoints[index], fibletPoints[index + 1u], frame.slack);
  return footprint.bounded &&
    (any(lessThan(footprint.high.xy, vec2(-RasterMarginPixels))) ||
      any(greaterThan(footprint.low.xy, vec2(frame.size) + RasterMarginPixels)) || IsHidden(footprint));
}

// Gives a bit for each piece of 8 segments to draw. Every thread of the group must call it, and a
// group that only repeats another's record is not `isOwner`.
uint CullSegments(uint record, uint segments, bool isOwner)
{
  if (!frame.cullsSegments)
  {
    return AllPieces;
  }
  uint thread = gl_LocalInvocationID.x;
  if (thread == 0u)
  {
    markedPieces = MarksOf(record);
    passedPieces = 0u;
  }
  memoryBarrierShared();
  barrier();
  for (uint index = thread; index < segments && frame.pass == RevealedPass; index += GroupSize)
  {
    atomicOr(passedPieces, IsSegmentHidden(index) ? 0u : 1u << index / 8u);
  }
  memoryBarrierShared();
  barrier();
  uint pieces = frame.pass == EverythingPass ? AllPieces
    : frame.pass == MarkedPass               ? markedPieces
                                             : passedPieces & ~markedPieces;
  if (thread == 0u && isOwner && frame.pass == RevealedPass)
  {
    ChangeMarks(record, markedPieces, passedPieces);
  }
  return pieces;
}

bool HasSegment(uint pieces, uint index)
{
  return (pieces >> index / 8u & 1u) != 0u;
}
