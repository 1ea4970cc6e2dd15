#include "Images/Core/Dicom/Stacking/DicomDiffusion.h"

#include "Common/Core/Math/Tensor.h"

#include <algorithm>
#include <cmath>

namespace tomotract::scan
{
namespace
{

using enum DicomTag;

/// Imaging gradients give an unweighted image a b-value of up to this.
constexpr double MostUnweightedB = 50;

/// Those of several tags in a row.
std::vector<double> HintsOf(
  const DicomFile& file, std::size_t frame, std::initializer_list<DicomTag> tags)
{
  std::vector<double> numbers;
  for (const DicomTag tag : tags)
  {
    const std::vector<double> more = file.Hints(tag, frame);
    numbers.insert(numbers.end(), more.begin(), more.end());
  }
  return numbers;
}

/// Zero for what is no direction. Siemens marks a missing one with -1.0001 on each axis.
Vector DirectionOf(const std::vector<double>& numbers)
{
  const Vector vector =
    numbers.size() == 3 ? Vector{ numbers[0], numbers[1], numbers[2] } : Vector{};
  return Length(vector) > 1e-3 && Length(vector) < 1.5 ? Unit(vector) : Vector{};
}

/// The main axis of a b-matrix, from xx, xy, xz, yy, yz and zz. Zero if it is isotropic.
Vector MainAxisOf(const std::vector<double>& m)
{
  if (m.size() != 6)
  {
    return {};
  }
  const Eigensystem system = Decompose({ m[0], m[3], m[5], m[1], m[4], m[2] });
  const double trace = m[0] + m[3] + m[5];
  return trace > 0 && system.values[0] > 0.75 * trace ? MainAxis(system) : Vector{};
}

/// GE's directions are along the frequency, phase and slice axes, and shorter than 1 on the lower
/// shells of a scan, whose tag has the b-value of the highest.
Gradient GeGradientOf(
  const DicomFile& file, const std::vector<double>& stated, const VoxelGrid& plane)
{
  // Some releases add a multiple of a billion.
  const double highest =
    std::fmod(file.Hint(GeBValue).value_or(file.Hint(BValue).value_or(0)), 1e9);
  const Vector logical = DirectionOf(stated);
  if (logical == Vector{})
  {
    return {};
  }
  const bool hasPhaseAlongRows = file.Text(PhaseEncodingAxis) == "ROW";
  Vector inPlane = hasPhaseAlongRows ? Vector{ logical[1], -logical[0], logical[2] } : logical;
  const Vector& normal = plane.steps[2];
  const bool isCoronal = std::abs(normal[1]) > std::max(std::abs(normal[0]), std::abs(normal[2]));
  inPlane[1] *= isCoronal ? -1 : 1;
  Vector direction = Unit(plane.steps[0]) * -inPlane[0];
  direction = direction + Unit(plane.steps[1]) * -inPlane[1];
  direction = direction + normal * inPlane[2];

  const double length = Length({ stated[0], stated[1], stated[2] });
  return { Unit(direction), length < 0.97 ? highest * length * length : highest };
}

Gradient StatedGradientOf(const DicomFile& file, std::size_t frame, const VoxelGrid& plane)
{
  const std::vector<double> ge = HintsOf(file, frame, { GeDirectionX, GeDirectionY, GeDirectionZ });
  // Other sequences keep their own settings in these tags, and have no b-value.
  if (ge.size() == 3 && file.frames.empty() &&
    (DirectionOf(ge) != Vector{} || !file.Has(GradientDirection)))
  {
    return GeGradientOf(file, ge, plane);
  }
  const Vector directions[] = { DirectionOf(file.Hints(GradientDirection, frame)),
    DirectionOf(file.Hints(SiemensDirection)),
    MainAxisOf(
      HintsOf(file, frame, { BMatrixXx, BMatrixXy, BMatrixXz, BMatrixYy, BMatrixYz, BMatrixZz })),
    MainAxisOf(file.Hints(SiemensBMatrix)),
    file.frames.empty()
      ? DirectionOf(HintsOf(file, 0, { PhilipsDirectionX, PhilipsDirectionY, PhilipsDirectionZ }))
      : Vector{} };
  const auto* direction =
    std::ranges::find_if(directions, [](const Vector& found) { return found != Vector{}; });
  const std::vector<double> values = HintsOf(file, frame, { BValue, SiemensBValue, PhilipsBValue });
  return { direction != std::end(directions) ? *direction : Vector{},
    values.empty() ? 0 : values.front() };
}

}

Gradient DicomGradientOf(const DicomFile& file, std::size_t frame, const VoxelGrid& plane)
{
  const Gradient gradient = StatedGradientOf(file, frame, plane);
  return gradient.bValue > 0 && std::isfinite(Length(gradient.direction)) ? gradient : Gradient{};
}

bool HasDirection(const Gradient& gradient)
{
  return gradient.direction != Vector{};
}

bool IsComputedFromDirections(const DicomFile& file, std::size_t frame, const Gradient& gradient)
{
  const DicomTag type = file.Has(FrameType, frame) ? FrameType : ImageType;
  return (gradient.bValue > MostUnweightedB && !HasDirection(gradient)) ||
    std::ranges::any_of(std::array{ "ADC", "EADC", "FA", "TRACEW", "ISOTROPIC" },
      [&](const char* word) { return file.Lists(type, word, frame); });
}

bool AreSameGradient(const Gradient& a, const Gradient& b)
{
  const double higher = std::max(a.bValue, b.bValue);
  return higher <= MostUnweightedB ||
    (std::abs(a.bValue - b.bValue) <= 5 + 0.02 * higher &&
      std::abs(Dot(a.direction, b.direction)) > 0.999);
}

}
