#include "Metrology/Core/Determination/EdgeProfile.h"

#include "Common/Core/Math/LeastSquares.h"
#include "Metrology/Core/Determination/BlurredSurface.h"

namespace tomotract::metrology
{
namespace
{

constexpr float Spacing = 0.7F;
constexpr int Half = 12;
static_assert(Half * Spacing <= EdgeProfile::Reach);
/// A gray value is read at this depth, where blur has taken about a thousandth of it.
constexpr float PlateauDepth = 3;
/// An edge is looked for this many samples to each side.
constexpr int Search = 4;
constexpr float Unbounded = EdgeProfile::Unbounded;

/// From the middle outward on one side, with values that rise away from the edge.
class Side
{
public:
  Side(const std::array<float, 2 * Half + 1>& profile, int towards)
    : values(profile)
    , sign(towards)
  {
  }

  float At(int index) const
  {
    return static_cast<float>(this->sign) * this->values[Half + this->sign * index];
  }

  float Extreme() const
  {
    float extreme = this->At(0);
    for (int index = 1; index <= Search + 1; ++index)
    {
      extreme = std::max(extreme, this->At(index));
    }
    return extreme;
  }

  /// From the edge at `start` to the next one.
  float Width(float start, float level) const
  {
    for (auto index = static_cast<int>(std::floor(start / Spacing)) + 1; index < Half; ++index)
    {
      if (this->At(index) >= level && this->At(index + 1) < level)
      {
        const float part = (this->At(index) - level) / (this->At(index) - this->At(index + 1));
        return (static_cast<float>(index) + part) * Spacing - start;
      }
    }
    return Unbounded;
  }

  /// The value that, blurred between the two edges, gives the samples.
  float Plateau(float start, float width, float other) const
  {
    // Blur leaves nothing narrower than this.
    width = std::max(width, 2.4F);
    const float middle = std::min(PlateauDepth, width / 2);
    const float reach = std::clamp(width / 4, Spacing, 2 * Spacing);
    float seen = 0;
    float expected = 0;
    for (auto index = static_cast<int>(std::ceil((start + middle - reach) / Spacing));
         index <= Half; ++index)
    {
      const float depth = static_cast<float>(index) * Spacing - start;
      if (depth > middle + reach)
      {
        break;
      }
      const float weight = reach - std::abs(depth - middle);
      seen += weight * (this->At(index) - other);
      expected +=
        weight * (Cumulative(depth) - (width < Unbounded ? Cumulative(depth - width) : 0));
    }
    return other + seen / expected;
  }

private:
  const std::array<float, 2 * Half + 1>& values;
  int sign;
};

/// Half the width of a wall, a rod or a ball that holds this share of a blur at its middle.
float RadiusHolding(float share, float dimensions)
{
  float radius = 2;
  for (int halving = 0; halving < 12; ++halving)
  {
    const float wall = 2 * Cumulative(radius) - 1;
    const float rod = 1 - Density(radius) / Density(0);
    const float ball = wall - 2 * radius * Density(radius);
    const float held =
      dimensions < 2 ? std::lerp(wall, rod, dimensions - 1) : std::lerp(rod, ball, dimensions - 2);
    radius += std::ldexp(held < share ? 1.0F : -1.0F, -halving);
  }
  return radius;
}

/// Cupping and a shift change the even part of a profile, and the blur's own shape only the odd.
/// The even part is fitted by a constant, a bend, the blurred kink where the slope changes at the
/// edge, and the blur itself, whose share is the shift.
struct EvenFit
{
  static constexpr int Count = 10;
  using System = LeastSquares<4>;

  EvenFit()
  {
    System system;
    for (int index = 0; index < Count; ++index)
    {
      const float x = static_cast<float>(index) * Spacing;
      this->rows[index] = { 1, x * x, x * (2 * Cumulative(x) - 1) + 2 * Density(x), Density(x) };
      system.Add(this->rows[index], 0);
    }
    for (int index = 0; index < Count; ++index)
    {
      system.right = this->rows[index];
      this->shares[index] = system.Solve();
    }
  }

  std::array<System::Row, Count> rows{};
  /// What each sample adds to the solution.
  std::array<System::Row, Count> shares{};
};

}

float EdgeProfile::GrazeAt(float depth) const
{
  constexpr float Radius = 1.5F;
  const Point center = this->origin + this->direction * depth;
  const Point back = center - this->across[0] * (Radius / 2);
  const Point aside = this->across[1] * (Radius * 0.866F);
  const float front = this->patch.Sample(center + this->across[0] * Radius);
  const float left = this->patch.Sample(back + aside);
  const float right = this->patch.Sample(back - aside);
  const float mean = (front + left + right) / 3;
  // Right on another face the values do not bend, but they slope.
  constexpr float SlopeShare = 0.25F;
  return Length(Point{ mean - this->patch.Sample(center), SlopeShare * (front - mean),
    SlopeShare * (left - right) / 1.732F });
}

std::optional<EdgeProfile::Sides> EdgeProfile::FindSides() const
{
  std::array<float, 2 * Half + 1> values{};
  for (int index = -Half; index <= Half; ++index)
  {
    values[Half + index] = this->At(static_cast<float>(index) * Spacing);
  }
  const Side inner(values, 1);
  const Side outer(values, -1);
  Sides sides{ -outer.Extreme(), inner.Extreme() };
  float& wall = sides.wall;
  float& gap = sides.gap;
  for (int round = 0; round < 2; ++round)
  {
    const float level = (sides.air + sides.material) / 2;
    sides.depth = Unbounded;
    for (int index = -Search; index < Search; ++index)
    {
      const float before = inner.At(index);
      const float after = inner.At(index + 1);
      if (before < level && after >= level)
      {
        const float depth =
          (static_cast<float>(index) + (level - before) / (after - before)) * Spacing;
        sides.depth = std::abs(depth) < std::abs(sides.depth) ? depth : sides.depth;
      }
    }
    if (sides.depth == Unbounded)
    {
      return std::nullopt;
    }
    wall = inner.Width(sides.depth, level);
    gap = outer.Width(-sides.depth, -level);
    sides.material = inner.Plateau(sides.depth, wall, sides.air);
    sides.air = -outer.Plateau(-sides.depth, gap, -sides.material);
  }
  sides.graze = std::max(this->GrazeAt(sides.depth + std::min(PlateauDepth, wall / 2)),
                  this->GrazeAt(sides.depth - std::min(PlateauDepth, gap / 2))) /
    (sides.material - sides.air);
  return sides.material > sides.air ? std::optional(sides) : std::nullopt;
}

std::optional<float> EdgeProfile::FindCrossing(float level) const
{
  float near = 0;
  float nearValue = this->At(0) - level;
  const float step = nearValue < 0 ? Spacing / 2 : -Spacing / 2;
  for (int count = 0; count < 2 * Search; ++count)
  {
    float far = near + step;
    float farValue = this->At(far) - level;
    if ((farValue < 0) != (nearValue < 0))
    {
      const auto between = [&] { return near + (far - near) * nearValue / (nearValue - farValue); };
      const float guess = between();
      const float value = this->At(guess) - level;
      const bool isNear = (value < 0) == (nearValue < 0);
      (isNear ? near : far) = guess;
      (isNear ? nearValue : farValue) = value;
      return between();
    }
    near = far;
    nearValue = farValue;
  }
  return std::nullopt;
}

EdgeProfile::Crest EdgeProfile::FindCrest(float sign, float ownGray) const
{
  // The samples run from 4 before the vertex to 7.5 beyond, across the crest.
  constexpr float Step = 0.5F;
  constexpr int Start = 8;
  constexpr int Farthest = Start + 6;
  constexpr int Flank = 8;
  std::array<float, Farthest + Flank + 2> values{};
  for (int index = 0; index < std::ssize(values); ++index)
  {
    values[index] = sign * this->At(sign * Step * static_cast<float>(index - Start));
  }
  const auto top = std::max_element(values.begin() + Start - 1, values.begin() + Farthest + 1);
  const float before = *std::min_element(std::max(top - Flank, values.begin()), top);
  const float after = *std::min_element(top, top + Flank + 1);
  const float bend = 2 * top[0] - top[-1] - top[1];
  if (top[-1] > top[0] || top[1] > top[0] || !(bend > 0))
  {
    return {};
  }
  const float middle = sign * Step *
    (static_cast<float>(top - values.begin() - Start) + (top[1] - top[-1]) / (2 * bend));
  const float base = (before + after) / 2;
  const float height = sign * this->At(middle) - base;
  const float share = height / (sign * ownGray - base);
  if (!(share > 0 && share < 1) || std::abs(before - after) > height / 2)
  {
    return {};
  }

  // A rod fades in one more direction than a wall, and a ball in two.
  constexpr float Aside = 1.5F;
  const Point center = this->origin + this->direction * middle;
  const auto fading = [&](Point way)
  {
    const float mean =
      (this->patch.Sample(center + way * Aside) + this->patch.Sample(center - way * Aside)) / 2;
    return -std::log(std::clamp((sign * mean - base) / height, 0.1F, 2.0F));
  };
  const float own = std::max(fading(this->direction), 1e-3F);
  const float dimensions =
    std::clamp((fading(this->across[0]) + fading(this->across[1])) / own + 0.9F, 1.0F, 3.0F);
  const float radius = RadiusHolding(share, dimensions);
  // Something wider than that is a lighter material. This is its variance, as the fading shows it.
  const float widening = Aside * Aside / (2 * own) /
    (1 + radius * radius / (dimensions + 2) +
      std::pow(radius, 4.0F) / (6 * dimensions * dimensions));
  const auto fades = [](float value, float full, float none)
  { return std::clamp((none - value) / (none - full), 0.0F, 1.0F); };
  return { middle - sign * radius,
    fades(radius - 0.55F * dimensions, 0.7F, 1.05F) * fades(widening, 1.3F, 1.6F) *
      fades(share, 0.15F, 0.1F) * fades(std::abs(before - after) / height, 0.3F, 0.5F),
    fades(dimensions, 1, 2) };
}

std::optional<float> EdgeProfile::FindSkew(float depth, float contrast, float noise) const
{
  constexpr float Deep = (EvenFit::Count - 2) * Spacing;
  if (std::max(this->GrazeAt(depth + Deep), this->GrazeAt(depth - Deep)) >
    0.01 * contrast + 0.6 * noise)
  {
    return std::nullopt;
  }
  // Cupping fades with depth. What grows with it is the flank of a crack or of another body.
  const auto steepens = [&](float sign)
  {
    const auto rise = [&](float from) {
      return std::abs(
        this->At(depth + sign * (from + 2 * Spacing)) - this->At(depth + sign * from));
    };
    return rise(Deep) > rise(PlateauDepth) + 0.02 * contrast + 2 * noise;
  };
  if (steepens(1) || steepens(-1))
  {
    return std::nullopt;
  }
  static const EvenFit fit;
  std::array<double, EvenFit::Count> even{};
  EvenFit::System::Row solution{};
  for (int index = 0; index < EvenFit::Count; ++index)
  {
    const float x = static_cast<float>(index) * Spacing;
    even[index] = (this->At(depth + x) + this->At(depth - x)) / 2;
    for (std::size_t unknown = 0; unknown < solution.size(); ++unknown)
    {
      solution[unknown] += fit.shares[index][unknown] * even[index];
    }
  }
  double squares = 0;
  for (int index = 0; index < EvenFit::Count; ++index)
  {
    const double miss = even[index] - EvenFit::System::Apply(fit.rows[index], solution);
    squares += miss * miss;
  }
  const auto skew = static_cast<float>(-solution.back() / contrast);
  const bool fits = std::sqrt(squares / EvenFit::Count) < 0.5 * noise + 0.003 * contrast;
  return fits ? std::optional(skew) : std::nullopt;
}

}
