// A segment on the screen, by the rule of LineWalk in Fragments-inl.h. Its places are along the
// major axis and then the minor one, and the first is mirrored if need be so that it counts up.

struct Line
{
  bool steep;
  float mirror;
  vec2 start;
  vec2 end;
  // Its pixels along the major axis, from the first up to but without the second.
  vec2 pixels;
  // Of both ends, as are the next two.
  vec2 closenesses;
  vec2 weights;
  // The shares of the whole segment, which the near plane may have cut.
  vec2 shares;
};

float NextDiamond(vec2 point)
{
  return floor(point.x + abs(fract(point.y) - 0.5));
}

Line LineBetween(vec3 from, vec3 to)
{
  vec4 start = Project(from);
  vec4 end = Project(to);
  vec2 margins = vec2(start.w - start.z, end.w - end.z);
  float crossing = margins.x / (margins.x - margins.y);
  vec4 first = margins.x < 0.0 ? mix(start, end, crossing) : start;
  vec4 last = margins.y < 0.0 ? mix(start, end, crossing) : end;
  vec3 a = first.xyz / first.w;
  vec3 b = last.xyz / last.w;

  Line line;
  line.steep = abs(b.y - a.y) > abs(b.x - a.x);
  line.mirror = (line.steep ? b.y < a.y : b.x < a.x) ? -1.0 : 1.0;
  line.start = vec2(line.mirror, 1) * (line.steep ? a.yx : a.xy);
  line.end = vec2(line.mirror, 1) * (line.steep ? b.yx : b.xy);
  float side = line.mirror * float(line.steep ? frame.size.y : frame.size.x);
  line.pixels = margins.x < 0.0 && margins.y < 0.0
    ? vec2(0)
    : clamp(vec2(NextDiamond(line.start), NextDiamond(line.end)), min(side, 0.0), max(side, 0.0));
  line.closenesses = vec2(a.z, b.z) - frame.setback;
  line.weights = vec2(first.w, last.w);
  line.shares = vec2(margins.x < 0.0 ? crossing : 0.0, margins.y < 0.0 ? crossing : 1.0);
  return line;
}

// The column and row of the line at a place on its major axis, for a sample with that shift.
vec2 PlaceOn(Line line, float along, vec2 shift)
{
  shift = vec2(line.mirror, 1) * (line.steep ? shift.yx : shift);
  precise float across = line.start.y + shift.y +
    (along - line.start.x - shift.x) / max(line.end.x - line.start.x, 1e-6) *
      (line.end.y - line.start.y);
  return line.steep ? vec2(across, line.mirror * along) : vec2(line.mirror * along, across);
}

// The closeness there, and the share of the way along the whole segment in space.
vec2 ClosenessAndShare(Line line, float along)
{
  float share = clamp((along - line.start.x) / max(line.end.x - line.start.x, 1e-6), 0.0, 1.0);
  // Both rounds of the compute shader must get the same bits, however a compiler specializes them.
  precise float closeness = line.closenesses.x + share * (line.closenesses.y - line.closenesses.x);
  return vec2(closeness,
    mix(line.shares.x, line.shares.y,
      share * line.weights.x / mix(line.weights.y, line.weights.x, share)));
}
