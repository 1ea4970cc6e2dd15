#version 430

// A work group decodes one fiblet of the queue and rasterizes it for all samples. Few drivers have
// 64-bit atomics, so the greatest key of a pixel is found in two rounds: its high word, and then the
// low word among the fragments that have that high word.

layout(local_size_x = 32) in;

#include "Fibers/Frame.glsl"
#include "Fibers/VisibilityKey.glsl"

#include "Fibers/Culling.glsl"
#include "Fibers/Fiblet.glsl"
#include "Fibers/Line.glsl"
#include "Fibers/Marks.glsl"
#include "Fibers/Mask.glsl"
#include "Fibers/Paint.glsl"
#include "Fibers/Queue.glsl"

#include "Fibers/Decoding.glsl"

#include "Fibers/CullSegments.glsl"

layout(r32ui, binding = 0) uniform uimage2D highWords;
layout(r32ui, binding = 1) uniform uimage2D lowWords;

void WriteKey(ivec2 pixel, uvec2 key)
{
  uint best = imageLoad(highWords, pixel).x;
  if (!frame.isRepeat && key.y > best)
  {
    imageAtomicMax(highWords, pixel, key.y);
  }
  if (frame.isRepeat && key.y == best)
  {
    imageAtomicMax(lowWords, pixel, key.x);
  }
}

void DrawSegment(uint record, uint index, uvec2 words)
{
  Line line = LineBetween(fibletPoints[index], fibletPoints[index + 1u]);
  uint tangent = TangentOfSegment(index);
  for (int count = 0; float(count) < line.pixels.y - line.pixels.x; ++count)
  {
    float along = line.pixels.x + float(count) + 0.5;
    vec2 found = ClosenessAndShare(line, along);
    if (found.x < 0.0 || !IsKept(record, float(index) + found.y))
    {
      continue;
    }
    uint paint = frame.isRepeat ? PaintBetween(words.x, words.y, found.y) : 0u;
    uvec2 key = MakeKey(min(found.x, 1.0), tangent, paint);
    for (int sampleIndex = 0; sampleIndex < frame.samples; ++sampleIndex)
    {
      vec2 place = PlaceOn(line, along, frame.shifts[sampleIndex].xy);
      if (all(greaterThanEqual(place, vec2(0))) && all(lessThan(place, vec2(frame.size))))
      {
        WriteKey(CornerOf(sampleIndex) + ivec2(place), key);
      }
    }
  }
}

void main()
{
  // The last groups of a dispatch have no fiblet, but all must meet the same barriers.
  uint place = gl_WorkGroupID.x * GroupSize + gl_WorkGroupID.y;
  uint entry = queue[min(place, queueSize - 1u)];
  uint record = entry & ~CoarseFlag;
  Coding coding = LoadCoding(record);
  uint segments = DecodeFiblet(record, coding, entry >= CoarseFlag);
  uint pieces = CullSegments(record, segments, place < queueSize);
  for (uint index = gl_LocalInvocationID.x; index < segments && place < queueSize; index += GroupSize)
  {
    if (HasSegment(pieces, index))
    {
      DrawSegment(record, index, PaintOfSegment(coding, index, segments));
    }
  }
}
