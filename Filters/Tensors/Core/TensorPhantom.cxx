#include "Tensors/Core/TensorPhantom.h"

#include <algorithm>
#include <numbers>

namespace tomotract
{
namespace
{

constexpr double Turn = 2 * std::numbers::pi;
/// Diffusivities are in µm²/ms until the end.
constexpr double ToMm2PerSecond = 1e-3;
constexpr double Background = 0.8;
constexpr double BundleRadiusMm = 6;
constexpr double RimMm = 2;

/// The bundles at one place. Mixing one with the background turns none of its axes, so its paths
/// are exact out to its rim.
class Mixture
{
public:
  /// `along` and `across` are at right angles, and take the first two of `values`.
  void Add(double share, const Vector& along, const Vector& across, const Vector& values)
  {
    const std::array axes{ Unit(along), Unit(across), Unit(Cross(along, across)) };
    for (int rank = 0; rank < 3; ++rank)
    {
      const auto [x, y, z] = axes[rank];
      const Tensor square{ x * x, y * y, z * z, x * y, y * z, x * z };
      for (std::size_t part = 0; part < square.size(); ++part)
      {
        this->excess[part] += share * (values[rank] - Background) * square[part];
      }
    }
    this->shares += share;
  }

  Tensor Result() const
  {
    Tensor tensor{ Background, Background, Background };
    for (std::size_t part = 0; part < tensor.size(); ++part)
    {
      tensor[part] =
        (tensor[part] + this->excess[part] / std::max(this->shares, 1.0)) * ToMm2PerSecond;
    }
    return tensor;
  }

private:
  Tensor excess{};
  double shares = 0;
};

/// From 1 to 0 across the rim of a bundle, and across its ends.
double ShareAt(double fromAxisMm, double toEndMm = RimMm)
{
  const auto fade = [](double depthMm)
  {
    const double depth = std::clamp(depthMm / RimMm, 0.0, 1.0);
    return depth * depth * (3 - 2 * depth);
  };
  return fade(BundleRadiusMm - fromAxisMm) * fade(toEndMm);
}

/// Flat, and twisting about the z axis.
void AddRibbon(const Vector& position, Mixture& mixture)
{
  constexpr double EndMm = 40;
  constexpr double PitchMm = 60;
  const auto [x, y, z] = position;
  if (const double share = ShareAt(std::hypot(x, y), EndMm - std::abs(z)); share > 0)
  {
    const double twist = Turn * z / PitchMm;
    mixture.Add(share, { 0, 0, 1 }, { std::cos(twist), std::sin(twist), 0 }, { 1.7, 0.8, 0.2 });
  }
}

/// Round, and thickening toward its top.
void AddHelix(const Vector& position, Mixture& mixture)
{
  constexpr double RadiusMm = 18;
  constexpr double PitchMm = 32;
  constexpr double EndMm = 36;
  const auto [x, y, z] = position;
  const double above = std::remainder(z - PitchMm * std::atan2(y, x) / Turn, PitchMm);
  const double fromAxis = std::hypot(std::hypot(x, y) - RadiusMm, above);
  if (const double share = ShareAt(fromAxis, EndMm - std::abs(z)); share > 0)
  {
    const double minor = 0.4 + 0.2 * z / EndMm;
    mixture.Add(share, { -y, x, PitchMm / Turn }, { x, y, 0 }, { 1.7, minor, minor });
  }
}

/// A closed loop that swells six times.
void AddRing(const Vector& position, Mixture& mixture)
{
  constexpr double RadiusMm = 36;
  const auto [x, y, z] = position;
  if (const double share = ShareAt(std::hypot(std::hypot(x, y) - RadiusMm, z)); share > 0)
  {
    const double minor = 0.45 + 0.2 * std::cos(6 * std::atan2(y, x));
    mixture.Add(share, { -y, x, 0 }, { 0, 0, 1 }, { 1.7, minor, minor });
  }
}

/// Part of a circle about `axis`. Two of them cross at the top, where the tensors are planar.
void AddArch(const Vector& position, const Vector& axis, double major, Mixture& mixture)
{
  constexpr double RadiusMm = 52;
  constexpr double FootMm = -30;
  const Vector along = Cross(axis, position);
  const double fromAxis = std::hypot(Length(along) - RadiusMm, Dot(axis, position));
  if (const double share = ShareAt(fromAxis, position[2] - FootMm); share > 0)
  {
    mixture.Add(share, along, axis, { major, 0.3, 0.3 });
  }
}

}

Tensor PhantomTensorAt(const Vector& positionMm)
{
  Mixture mixture;
  AddRibbon(positionMm, mixture);
  AddHelix(positionMm, mixture);
  AddRing(positionMm, mixture);
  AddArch(positionMm, { 0, 1, 0 }, 1.8, mixture);
  AddArch(positionMm, { 1, 0, 0 }, 1.4, mixture);
  return mixture.Result();
}

}
