// Representations/Tubes/Core/Cpu/Tubelet-inl.h, for one ray.

uniform samplerBuffer tubelets;

const float CapSquare = 0.96;

struct Tubelet
{
  vec3 wide;
  float twist;
  vec4 tilts;
  vec4 radii;
};

// A ray in a tubelet's own axes, as it is abreast of the first joint.
struct Passage
{
  vec2 place;
  vec2 drift;
  vec2 gaps;
  vec2 gapRates;
};

Tubelet TubeletAt(int segment)
{
  vec4 first = texelFetch(tubelets, 3 * segment);
  return Tubelet(first.xyz, first.w, texelFetch(tubelets, 3 * segment + 1),
    texelFetch(tubelets, 3 * segment + 2));
}

// OpenGL promises too little of sin and cos for the rims of two neighbors to meet.
vec2 TurnBack(vec2 place, float angle)
{
  float square = angle * angle;
  vec2 series = vec2(1.0 - square / 90.0, 1.0);
  series = 1.0 - square / vec2(56, 72) * series;
  series = 1.0 - square / vec2(30, 42) * series;
  series = 1.0 - square / vec2(12, 20) * series;
  series = 1.0 - square / vec2(2, 6) * series;
  return series.x * place + series.y * angle * vec2(place.y, -place.x);
}

float ShareAt(Passage passage, float way)
{
  vec2 gap = passage.gaps + way * passage.gapRates;
  return clamp(gap.x / max(gap.x + gap.y, Tiny), 0.0, 1.0);
}

vec2 Scaled(Tubelet tubelet, Passage passage, float way, out float narrowest)
{
  float share = ShareAt(passage, way);
  vec2 radii = mix(tubelet.radii.xy, tubelet.radii.zw, share);
  narrowest = radii.y;
  return TurnBack(passage.place + way * passage.drift, share * tubelet.twist) / radii;
}

// Where the ray enters and leaves the space between the planes and within `widest`.
vec2 Stretch(Passage passage, float widest)
{
  float slant = max(dot(passage.drift, passage.drift), 1e-12);
  float middle = -dot(passage.place, passage.drift) / slant;
  vec2 nearest = passage.place + middle * passage.drift;
  float room = max(1.004 * widest * widest - dot(nearest, nearest), 0.0);
  vec2 ways = middle + vec2(-1, 1) * sqrt(room / slant);
  for (int plane = 0; plane < 2; ++plane)
  {
    float rate = passage.gapRates[plane];
    float way = -passage.gaps[plane] / max(abs(rate), 1e-12);
    ways = rate >= 0.0 ? vec2(max(ways.x, way), ways.y) : vec2(ways.x, min(ways.y, -way));
  }
  return ways;
}

float Speed(Tubelet tubelet, Passage passage, vec2 ways, float widest, float span)
{
  vec2 growth = abs(tubelet.radii.zw - tubelet.radii.xy);
  float change = widest * abs(tubelet.twist) + max(growth.x, growth.y);
  float sum = passage.gaps.x + passage.gaps.y;
  float rate = passage.gapRates.x + passage.gapRates.y;
  float least = max(sum + min(ways.x * rate, ways.y * rate), 1e-3 * span);
  float shareRate = abs(passage.gapRates.x * sum - passage.gaps.x * rate) / least / least;
  return shareRate * change + length(passage.drift) + 1e-6;
}

float Pieces(Tubelet tubelet, float widest, float span, float allowed)
{
  vec2 growth = abs(tubelet.radii.zw - tubelet.radii.xy) / min(tubelet.radii.xy, tubelet.radii.zw);
  float change = abs(tubelet.twist) + max(growth.x, growth.y);
  vec2 opening = abs(tubelet.tilts.zw - tubelet.tilts.xy);
  float wedge = (opening.x + opening.y) * widest / span;
  float bow = widest * change * (2.0 + change + 2.0 * min(wedge, 4.0)) / 4.0;
  return min(floor(sqrt(bow / allowed)) + 1.0, 32.0);
}

void Intersect(int segment, inout Ray ray)
{
  vec3 start = JointAt(segment).position;
  vec3 end = JointAt(segment + 1).position;
  float reach = texelFetch(reaches, segment).x;
  float far;
  float share;
  if (!EnterCapsule(ray, start, end, reach, far, share) || far > ray.distance)
  {
    return;
  }
  Tubelet tubelet = TubeletAt(segment);
  float widest = max(tubelet.radii.x, tubelet.radii.z);
  float span = length(end - start);
  vec3 axis = (end - start) / span;
  mat3 axes = mat3(tubelet.wide, cross(axis, tubelet.wide), axis);
  float abreast = dot(start - ray.start, ray.direction);
  vec3 place = (ray.start - start + abreast * ray.direction) * axes;
  vec3 drift = ray.direction * axes;
  mat2x3 planes = mat2x3(tubelet.tilts.xy, 1, -tubelet.tilts.zw, -1);
  Passage passage = Passage(place.xy, drift.xy, place * planes + vec2(0, span), drift * planes);
  vec2 ways = Stretch(passage, widest);
  if (ways.x >= ways.y)
  {
    return;
  }

  float pieces = Pieces(tubelet, widest, span, min(PixelAt(start) / 4.0, reach / 50.0) + Tiny);
  float leastStep = (ways.y - ways.x) * 1.001 / pieces;
  float speed = Speed(tubelet, passage, ways, widest, span);
  float way = ways.x;
  float narrowest;
  vec2 from = Scaled(tubelet, passage, way, narrowest);
  bool isCap = dot(from, from) < CapSquare;
  bool isHit = dot(from, from) <= 1.0;
  for (float turn = 0.0; turn < pieces && !isHit && way < ways.y; ++turn)
  {
    float safe = (length(from) - 1.0) * narrowest / speed;
    float next = min(way + max(safe, leastStep), ways.y);
    vec2 to = Scaled(tubelet, passage, next, narrowest);
    vec2 stride = to - from;
    float toward = -dot(from, stride);
    float miss = from.x * stride.y - from.y * stride.x;
    float room = dot(stride, stride) - miss * miss;
    float part = (dot(from, from) - 1.0) / max(toward + sqrt(max(room, 0.0)), Tiny);
    isHit = dot(to, to) <= 1.0 || (safe < leastStep && room >= 0.0 && toward > 0.0 && part <= 1.0);
    way = isHit ? mix(way, next, min(part, 1.0)) : next;
    from = to;
  }
  if (isHit)
  {
    share = ShareAt(passage, way);
    Offer(ray, abreast + way, segment, !isCap ? share : share < 0.5 ? -1.0 : 2.0);
  }
}

Surface SurfaceAt(Ray ray, Joint from, Joint to)
{
  Tubelet tubelet = TubeletAt(ray.segment);
  float share = clamp(ray.share, 0.0, 1.0);
  vec3 chord = to.position - from.position;
  vec3 axis = Unit(chord);
  mat2x3 axes = mat2x3(tubelet.wide, cross(axis, tubelet.wide));
  vec2 growth = tubelet.radii.zw - tubelet.radii.xy;
  vec2 radii = tubelet.radii.xy + share * growth;

  vec2 place = TurnBack((HitOf(ray) - from.position) * axes, share * tubelet.twist);
  vec2 scaled = place / radii;
  vec2 outward = scaled * radii.y / radii;
  float slope =
    dot(outward, tubelet.twist * vec2(place.y, -place.x) - scaled * growth) / dot(chord, axis);
  vec3 across = axes * TurnBack(outward, -share * tubelet.twist);

  vec3 tangent = Unit(axis + axes * mix(tubelet.tilts.xy, tubelet.tilts.zw, share));
  float lean = -dot(across, tangent) / (1.0 + dot(axis, tangent));
  vec3 side = Unit(across + lean * (axis + tangent) + slope * tangent);
  return Surface(ray.share == share ? side : sign(ray.share) * tangent, tangent, share);
}
