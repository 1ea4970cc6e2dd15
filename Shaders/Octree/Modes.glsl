// What each mode does with a sample. A ray's `sum` holds:
//   COMPOSITE, ISOSURFACE: color times opacity, and opacity.
//   MAXIMUM, MINIMUM:      the extreme so far, and in y whether there is one.
//   MEAN, X_RAY:           the integral so far, and in y the length that it covers.

// In w: for COMPOSITE, the base-2 extinction for each unit of length; otherwise the opacity.
uniform samplerBuffer colors;
// A quantity's entry is x times its distance from y, rounded, and at most z.
uniform vec3 quantityToEntry;
uniform vec2 accepted;
// The quantity that absorbs nothing, and the attenuation coefficient for each unit above it.
uniform vec2 absorption;
// Of an isosurface, or of X-rays.
uniform vec3 plainColor;

// What lies behind this opacity changes no 8-bit color.
const float Opaque = 0.998;
// The same for the optical depth of X-rays.
const float Impenetrable = 7;
// Near a cut face, lighting takes its normal and not that of the noise in the material.
const float FaceSteps = 6;

vec4 ColorOf(float quantity)
{
  float place = (quantity - quantityToEntry.y) * quantityToEntry.x + 0.5;
  return texelFetch(colors, int(clamp(place, 0, quantityToEntry.z)));
}

bool IsAccepted(float quantity)
{
  return quantity >= accepted.x && quantity <= accepted.y;
}

// True if no sample of the tile can replace the extreme so far.
bool IsOutdone(Tile tile, vec4 sum)
{
#if MODE == MAXIMUM
  return sum.y > 0 && tile.quantity <= sum.x;
#elif MODE == MINIMUM
  return sum.y > 0 && tile.quantity >= sum.x;
#else
  return false;
#endif
}

// True if the ray ends here. `surface` becomes the first place where half the light is gone, and
// `faceEnd` the last of the unbroken run of visible samples behind a face.
bool AddSample(Ray ray, LevelRay level, Tile tile, float t, inout vec4 sum, inout float surface,
  inout float faceEnd)
{
  vec3 position = level.origin + t * level.direction;
  float quantity = QuantityAt(level, tile, position);
  bool counts = IsAccepted(quantity);
#ifdef LABELS
  if (!counts || quantity == 0)
  {
    return false;
  }
  float period = quantityToEntry.z + 1;
  sum = ColorOf(quantity - period * floor((quantity + 0.5) / period));
#ifdef SHADE
  vec4 face = FaceBefore(ray, t);
  sum.rgb = Lit(sum.rgb,
    t - face.w < 1.01 * level.step ? face.xyz : SlopeOfLabel(level, tile, position, quantity),
    ray.direction);
#endif
  surface = t;
  return true;
#elif MODE == COMPOSITE
  vec4 color = ColorOf(counts ? quantity : 0);
  float share = counts ? (1 - sum.a) * (1 - exp2(-color.a * level.step)) : 0;
#ifdef SHADE
  if (share > 0)
  {
    vec4 face = FaceBefore(ray, t);
    bool isOnFace =
      t - face.w < FaceSteps * level.step && t - max(face.w, faceEnd) < 1.01 * level.step;
    faceEnd = isOnFace ? t : faceEnd;
    color.rgb =
      Lit(color.rgb, isOnFace ? face.xyz : GradientAt(level, tile, position), ray.direction);
  }
#endif
  sum += share * vec4(color.rgb, 1);
  surface = sum.a >= 0.5 ? min(surface, t) : surface;
  return sum.a > Opaque;
#elif MODE == ISOSURFACE
  surface = counts ? t : surface;
  return counts;
#elif MODE == MAXIMUM
  sum.xy = counts && (sum.y == 0 || quantity > sum.x) ? vec2(quantity, 1) : sum.xy;
  return false;
#elif MODE == MINIMUM
  sum.xy = counts && (sum.y == 0 || quantity < sum.x) ? vec2(quantity, 1) : sum.xy;
  return false;
#elif MODE == MEAN
  sum.xy += counts ? vec2(quantity, 1) * level.step : vec2(0);
  return false;
#else
  sum.x += counts ? max(quantity - absorption.x, 0) * absorption.y * level.step : 0;
  return sum.x > Impenetrable;
#endif
}

// Color times opacity, and opacity.
vec4 PixelOf(vec4 sum)
{
#if MODE == COMPOSITE || MODE == ISOSURFACE
  return sum;
#elif MODE == X_RAY
  return vec4(plainColor, 1) * (1 - exp(-sum.x));
#else
  vec4 color = ColorOf(MODE == MEAN && sum.y > 0 ? sum.x / sum.y : sum.x);
  return sum.y > 0 ? vec4(color.rgb, 1) * color.a : vec4(0);
#endif
}
