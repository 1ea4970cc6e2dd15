#include "Images/Core/Formats/NrrdGradients.h"

#include "Common/Core/Math/Tensor.h"

#include <algorithm>

namespace tomotract::scan
{
namespace
{

std::string PairKey(const char* name, std::int64_t volume)
{
  const std::string digits = std::to_string(volume);
  return std::string(NrrdPairMark) + "DWMRI_" + name + '_' +
    std::string(4 - std::min<std::size_t>(digits.size(), 4), '0') + digits;
}

bool StatesVolume(const TextHeader& text, std::int64_t volume)
{
  return text.Has(PairKey("gradient", volume)) || text.Has(PairKey("B-matrix", volume));
}

/// The main axis of a B-matrix, with the root of its trace for a length.
Vector GradientOfMatrix(const std::vector<double>& upper)
{
  const Vector axis =
    MainAxis(Decompose({ upper[0], upper[3], upper[5], upper[1], upper[4], upper[2] }));
  return axis * std::sqrt(upper[0] + upper[3] + upper[5]);
}

Vector StatedGradient(const TextHeader& text, std::int64_t volume)
{
  if (!text.Has(PairKey("gradient", volume)))
  {
    return GradientOfMatrix(text.Numbers(PairKey("B-matrix", volume), 6));
  }
  const std::vector<double> numbers = text.Numbers(PairKey("gradient", volume), 3);
  return { numbers[0], numbers[1], numbers[2] };
}

}

std::vector<Gradient> ReadNrrdGradients(const TextHeader& text, const ScanHeader& header)
{
  // Maps that are made from a diffusion scan may keep its pairs.
  if (!StatesVolume(text, 0) || header.components == 1 || header.statesTensors)
  {
    return {};
  }
  constexpr std::int64_t mostVolumes = 1 << 20;
  std::vector<Vector> stated;
  while (StatesVolume(text, std::ssize(stated)))
  {
    const std::int64_t volume = std::ssize(stated);
    const std::int64_t repeats = text.IntegerOr(PairKey("NEX", volume), 1);
    if (repeats < 1 || repeats > mostVolumes - volume)
    {
      text.Fail("has an impossible number of gradients");
    }
    stated.insert(stated.end(), repeats, StatedGradient(text, volume));
  }
  if (std::ssize(stated) != header.components)
  {
    text.Fail("has " + std::to_string(stated.size()) + " gradients for " +
      std::to_string(header.components) + " volumes");
  }

  // The longest gradient has the stated b-value, and the others less by the square of their length.
  const double nominal = text.Numbers(std::string(NrrdPairMark) + "DWMRI_b-value", 1).front();
  const double longest = Length(std::ranges::max(stated, {}, Length<double>));
  const std::array<Vector, 3> frame = header.measurementFrame.value_or(VoxelGrid{}.steps);
  std::vector<Gradient> gradients;
  for (const Vector& vector : stated)
  {
    Gradient& gradient = gradients.emplace_back();
    if (vector != Vector{})
    {
      gradient.direction = Unit(frame[0] * vector[0] + frame[1] * vector[1] + frame[2] * vector[2]);
      gradient.bValue = nominal * Dot(vector, vector) / (longest * longest);
    }
    if (!std::isfinite(Length(gradient.direction) + gradient.bValue) || gradient.bValue < 0 ||
      (vector != Vector{} && gradient.direction == Vector{}))
    {
      text.Fail("has an impossible gradient, b-value or measurement frame");
    }
  }
  return gradients;
}

}
