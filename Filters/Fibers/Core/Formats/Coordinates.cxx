#include "Fibers/Core/Formats/Coordinates.h"

#include "Common/Core/Io/ByteOrder.h"
#include "Common/Core/Math/Affine.h"

#include <cmath>
#include <limits>

namespace tomotract
{

std::size_t FindNonFinite(std::span<const Point> points)
{
  // Whole runs are tested without a branch, which lets the compiler use vectors.
  constexpr std::size_t Run = 32;
  constexpr std::uint32_t Exponent = 0x7F800000;
  constexpr std::uint32_t ExponentUnit = 0x00800000;
  std::size_t index = 0;
  for (; index + Run <= points.size(); index += Run)
  {
    const std::byte* bytes = std::as_bytes(points.subspan(index)).data();
    std::uint32_t sums = 0;
    for (std::size_t value = 0; value < 3 * Run; ++value)
    {
      // Only an exponent of all ones carries into the top bit.
      sums |= (LoadValue<std::uint32_t>(bytes + value * sizeof(float)) & Exponent) + ExponentUnit;
    }
    if ((sums >> 31U) != 0)
    {
      break;
    }
  }
  while (index < points.size() && std::isfinite(points[index][0]) &&
    std::isfinite(points[index][1]) && std::isfinite(points[index][2]))
  {
    ++index;
  }
  return index;
}

float RoundingError(std::span<const Vector> exact, std::span<const Point> rounded)
{
  double largestSquare = 0;
  for (std::size_t index = 0; index < exact.size(); ++index)
  {
    double square = 0;
    for (int axis = 0; axis < 3; ++axis)
    {
      const double move = exact[index][axis] - rounded[index][axis];
      square += move * move;
    }
    largestSquare = std::max(largestSquare, square);
  }
  const double largest = std::sqrt(largestSquare);
  const auto nearest = static_cast<float>(largest);
  return nearest < largest ? std::nextafter(nearest, std::numeric_limits<float>::max()) : nearest;
}

bool IsUsable(const ReferenceSpace& space)
{
  const Matrix4& matrix = space.voxelToWorld;
  return std::ranges::min(space.dimensions) > 0 &&
    std::isfinite(matrix[12] + matrix[13] + matrix[14] + matrix[15]) &&
    Affine::FromMatrix(matrix).IsInvertible();
}

}
