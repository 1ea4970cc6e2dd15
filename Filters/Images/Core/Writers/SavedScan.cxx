#include "Images/Core/Writers/SavedScan.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Grid/LeastSpacing.h"

#include <algorithm>
#include <charconv>

namespace tomotract::scan
{

void SavedScan::Refuse(const std::string& what, const std::string& others) const
{
  throw FileError(this->path, "its format cannot hold " + what + ". Save it as " + others);
}

bool PlacesAlike(const VoxelGrid& grid, const VoxelGrid& stored)
{
  double shift = Length(grid.origin - stored.origin);
  for (int axis = 0; axis < 3; ++axis)
  {
    shift += Length(grid.steps[axis] - stored.steps[axis]) * static_cast<double>(grid.size[axis]);
  }
  return shift < 1e-3 * LeastSpacing(grid);
}

Vector RoundedToFloats(const Vector& vector)
{
  Vector rounded{};
  for (int axis = 0; axis < 3; ++axis)
  {
    // Volatile, since the vectorizer of GCC 12 drops such a pair of conversions.
    const volatile float narrow = static_cast<float>(vector[axis]);
    rounded[axis] = narrow;
  }
  return rounded;
}

std::array<Vector, 3> NearestFrame(const VoxelGrid& grid)
{
  std::array<Vector, 3> frame{};
  std::ranges::transform(grid.steps, frame.begin(), Unit<double>);
  // The mean of a matrix and its inverse transpose converges on its orthogonal factor.
  constexpr int rounds = 40;
  for (int round = 0; round < rounds; ++round)
  {
    const VoxelGrid last{ .steps = frame };
    for (int axis = 0; axis < 3; ++axis)
    {
      const Vector normal = Cross(last.steps[(axis + 1) % 3], last.steps[(axis + 2) % 3]);
      frame[axis] = (last.steps[axis] + normal * (1 / last.Determinant())) * 0.5;
    }
  }
  return frame;
}

std::string ExactText(double value)
{
  char text[32];
  // Adding zero turns -0 into 0.
  return { text, std::to_chars(text, std::end(text), value + 0.0).ptr };
}

std::string PlainSymbol(LengthUnit unit)
{
  const bool isFamiliar = unit.Symbol().ends_with('m') && unit.meters <= 1;
  return std::string(unit == Micrometer ? "um" : isFamiliar ? unit.Symbol() : unit.Name());
}

void AppendText(Bytes& bytes, std::string_view text)
{
  const auto added = std::as_bytes(std::span(text));
  bytes.insert(bytes.end(), added.begin(), added.end());
}

}
