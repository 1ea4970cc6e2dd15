#include "Cortex/Core/Formats/StoredSurface.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/Expansion.h"
#include "Common/Core/Io/Text.h"
#include "Images/Core/Memory.h"
#include "Images/Core/VoxelStream.h"

#include <algorithm>

namespace tomotract::cortex
{
namespace
{

/// Volumes stay finite in single precision.
constexpr double Farthest = 1e12;

/// Nothing for a patch. A hemisphere without its medial wall still has an inside.
std::optional<bool> FacesInward(const Mesh& mesh)
{
  Point opening{};
  Point center{};
  double area = 0;
  for (const auto& [a, b, c] : mesh.triangles)
  {
    const Point normal =
      0.5F * Cross(mesh.points[b] - mesh.points[a], mesh.points[c] - mesh.points[a]);
    opening = opening + normal;
    area += Length(normal);
    center = center + (1 / static_cast<float>(mesh.triangles.size())) * mesh.points[a];
  }
  if (!(Length(opening) < 0.2 * area))
  {
    return std::nullopt;
  }
  // Seen from the center, not from the first point, which makes a difference if there is a hole.
  return EnclosedVolume(mesh) + Dot(mesh.points[0] - center, opening) / 3 < 0;
}

}

SurfacePlacement SurfacePlacement::OfVolume(
  const std::array<Vector, 3>& directions, const Vector& center)
{
  // Surface RAS pretends that the voxel axes run left, down and forward from a center at zero. It
  // has the true voxel sizes, so these cancel.
  return { { -directions[0], directions[2], -directions[1] }, center };
}

double SurfacePlacement::Determinant() const
{
  return Dot(Cross(this->axes[0], this->axes[1]), this->axes[2]);
}

Mesh PlacedMesh(Mesh mesh, const SurfacePlacement& placement, const std::filesystem::path& path)
{
  if (mesh.points.empty() || mesh.triangles.empty())
  {
    throw FileError(path, "the surface is empty");
  }
  if (!std::isnormal(placement.Determinant()))
  {
    throw FileError(path, "its transform to scanner space is flat or not finite");
  }
  for (std::size_t index = 0; index < mesh.points.size(); ++index)
  {
    Vector place = placement.origin;
    for (int axis = 0; axis < 3; ++axis)
    {
      place = place + placement.axes[axis] * mesh.points[index][axis];
    }
    if (!(Length(place) <= Farthest))
    {
      throw FileError(path, "vertex " + std::to_string(index) + " is not finite, or beyond 1e12");
    }
    std::ranges::copy(place, mesh.points[index].begin());
  }
  for (const Triangle& triangle : mesh.triangles)
  {
    if (const std::uint32_t last = std::ranges::max(triangle); last >= mesh.points.size())
    {
      throw FileError(path,
        "a triangle names vertex " + std::to_string(static_cast<std::int32_t>(last)) +
          ", but there are only " + std::to_string(mesh.points.size()));
    }
  }
  if (FacesInward(mesh).value_or(placement.Determinant() < 0))
  {
    for (Triangle& triangle : mesh.triangles)
    {
      std::swap(triangle[1], triangle[2]);
    }
  }
  return mesh;
}

std::optional<std::vector<double>> NumbersIn(std::string_view text)
{
  constexpr std::string_view Space = " \t\r\n";
  std::vector<double> numbers;
  for (std::size_t first = text.find_first_not_of(Space); first < text.size();)
  {
    const std::size_t end = std::min(text.find_first_of(Space, first), text.size());
    const auto number = ParseNumber<double>(text.substr(first, end - first));
    if (!number)
    {
      return std::nullopt;
    }
    numbers.push_back(*number);
    first = text.find_first_not_of(Space, end);
  }
  return numbers;
}

std::string ContentOf(const std::filesystem::path& path)
{
  scan::VoxelStream stream(path, 0, scan::IsGzipFile(path));
  const std::uint64_t storedBytes = InputFile(path).Size();
  std::string content;
  std::size_t size = 0;
  while (size == content.size())
  {
    if (size >= std::size_t{ 1 } << 26)
    {
      scan::RequireMemory(4 * static_cast<double>(size), path);
    }
    content.resize(size + std::clamp<std::size_t>(size, 1 << 16, 1 << 24));
    size += stream.ReadSome(std::as_writable_bytes(std::span(content).subspan(size)));
    CheckExpansion(path, size, storedBytes);
  }
  content.resize(size);
  return content;
}

}
