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
constexpr float Unbounded = 1e3F;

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
  float wall = Unbounded;
  float gap = Unbounded;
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
  sides.isAlone = wall == Unbounded && gap == Unbounded;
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

std::optional<float> EdgeProfile::FindSkew(float depth, float contrast, float noise) const
{
  constexpr float Deep = (EvenFit::Count - 2) * Spacing;
  if (std::max(this->GrazeAt(depth + Deep), this->GrazeAt(depth - Deep)) >
    0.01 * contrast + 0.6 * noise)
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
