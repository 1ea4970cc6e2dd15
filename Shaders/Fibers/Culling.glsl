// The tests of Representations/Fibers/Core/Cpu/FibletCulling.cxx, for one fiblet.

#include "Fibers/Pyramid.glsl"

const int EverythingPass = 0;
const int MarkedPass = 1;
const int RevealedPass = 2;

const float RasterMarginPixels = 1.125;
const float ProjectionRounding = 2e-6;
// Covers the rounding of a window depth near 1.
const float DepthMarginLevels = 8.0;

struct Footprint
{
  // Column, row and closeness.
  vec3 low;
  vec3 high;
  // The rest means nothing without this, because the shape reaches the eye's plane.
  bool bounded;
};

Footprint ProjectSphere(vec3 center, float radius)
{
  vec4 projected = Project(center);
  float leastWeight = projected.w - radius * frame.weightSlope;
  vec3 middle = projected.xyz / projected.w;
  vec3 spread = radius / leastWeight * (frame.across + frame.weightSlope * abs(middle - frame.along)) +
    ProjectionRounding * abs(middle);
  return Footprint(middle - spread, middle + spread, leastWeight > 0.0);
}

Footprint ProjectCapsule(vec3 start, vec3 end, float radius)
{
  Footprint first = ProjectSphere(start, radius);
  Footprint second = ProjectSphere(end, radius);
  return Footprint(
    min(first.low, second.low), max(first.high, second.high), first.bounded && second.bounded);
}

bool IsInView(vec3 start, vec3 end, float radius)
{
  bool inside = true;
  for (int plane = 0; plane < 6; ++plane)
  {
    vec4 form = frame.planes[plane];
    inside = inside && max(dot(form.xyz, start), dot(form.xyz, end)) + form.w + radius >=
      -ProjectionRounding * abs(form.w);
  }
  return inside;
}

bool IsHidden(Footprint footprint)
{
  if (!footprint.bounded)
  {
    return false;
  }
  vec2 last = vec2(frame.size - 1);
  ivec2 low = ivec2(clamp(footprint.low.xy - RasterMarginPixels, vec2(0), last)) >> CellShift;
  ivec2 high = ivec2(clamp(footprint.high.xy + RasterMarginPixels, vec2(0), last)) >> CellShift;
  int level = findMSB(max(max(high.x - low.x, high.y - low.y), 1));
  uint farthest = FarthestAt(level, low, max(low, high - (1 << level) + 1));
  return footprint.high.z * MaxCloseness + DepthMarginLevels < float(farthest);
}

bool IsCoarse(Footprint footprint)
{
  vec2 extent = footprint.high.xy - footprint.low.xy;
  return footprint.bounded && max(extent.x, extent.y) < frame.coarsePixels;
}
