#include "Fibers/Core/Formats/Trk/TrkSpace.h"

#include "Common/Core/Errors.h"
#include "Fibers/Core/Formats/FiberSurvey.h"
#include "Fibers/Core/Formats/HeaderText.h"

#include <algorithm>
#include <cmath>

namespace tomotract
{
namespace
{

/// For each voxel axis, the place in DirectionLetters of the way that it runs.
using VoxelOrder = std::array<int, 3>;
constexpr std::string_view DirectionLetters = "RLAPSI";

int WorldAxis(int direction)
{
  return direction / 2;
}

std::optional<VoxelOrder> ParseOrder(std::string_view letters)
{
  if (letters.size() != 3)
  {
    return std::nullopt;
  }
  VoxelOrder order{};
  std::array<bool, 3> taken{};
  for (int axis = 0; axis < 3; ++axis)
  {
    const std::size_t place = Lowered(DirectionLetters).find(Lowered(letters)[axis]);
    order[axis] = static_cast<int>(place);
    if (place == std::string::npos || std::exchange(taken[WorldAxis(order[axis])], true))
    {
      return std::nullopt;
    }
  }
  return order;
}

/// Which voxel axis has the first choice of a world axis. In nibabel that changed with version 5.4.
enum class Precedence
{
  ByIndex,
  StrongestFirst,
};

/// Gives each voxel axis in turn the nearest world axis that is still free, as nibabel does. Where
/// rounding would decide between two, as at 45 degrees, `favored` does.
VoxelOrder OrderOf(const Affine& voxelToWorld, const VoxelOrder& favored, Precedence precedence)
{
  constexpr double Favor = 1e-5;
  const Affine rotation = voxelToWorld.NearestOrthogonal();
  std::array<int, 3> axes{ 0, 1, 2 };
  if (precedence == Precedence::StrongestFirst)
  {
    const auto& [x, y, z] = rotation.rows;
    std::array<double, 3> strengths{};
    for (const int axis : axes)
    {
      strengths[axis] = std::max({ std::abs(x[axis]), std::abs(y[axis]), std::abs(z[axis]) });
    }
    std::ranges::stable_sort(axes, [&](int a, int b) { return strengths[a] > strengths[b]; });
  }
  VoxelOrder order{};
  std::array<bool, 3> taken{};
  for (const int axis : axes)
  {
    double best = -1;
    for (int world = 0; world < 3; ++world)
    {
      const double cosine = rotation.rows[world][axis];
      const double score = std::abs(cosine) + (WorldAxis(favored[axis]) == world ? Favor : 0);
      if (!taken[world] && score > best)
      {
        best = score;
        order[axis] = 2 * world + (cosine < 0 ? 1 : 0);
      }
    }
    taken[WorldAxis(order[axis])] = true;
  }
  return order;
}

/// Where all three axes change places, or two do and one of them flips, this is the inverse of the
/// turn that the letters suggest. It is nibabel's convention, and so that of the files it wrote.
Affine Reorientation(const VoxelOrder& stored, const VoxelOrder& wanted, const TrkHeader& header)
{
  Affine map;
  for (int axis = 0; axis < 3; ++axis)
  {
    for (int match = 0; match < 3; ++match)
    {
      if (WorldAxis(stored[axis]) == WorldAxis(wanted[match]))
      {
        const bool flips = stored[axis] != wanted[match];
        map.rows[axis][match] = flips ? -1 : 1;
        map.rows[axis][3] = flips ? header.dimensions[axis] - 1 : 0;
      }
    }
  }
  return map;
}

Affine StoredToVoxel(const TrkHeader& header, const std::filesystem::path& path)
{
  Affine map;
  for (int axis = 0; axis < 3; ++axis)
  {
    if (!std::isnormal(header.voxelSizeMm[axis]))
    {
      throw FileError(path, "is damaged: a voxel size in its header is zero or not finite");
    }
    map.rows[axis][axis] = 1.0 / header.voxelSizeMm[axis];
    map.rows[axis][3] = -0.5;
  }
  return map;
}

VoxelOrder StoredOrder(
  const TrkHeader& header, const std::filesystem::path& path, const Monitor& monitor)
{
  const std::string_view field(header.voxelOrder.data(), 3);
  std::string_view letters = Trim(field.substr(0, field.find('\0')));
  if (letters.empty())
  {
    monitor.Warn(path.string() + ": states no voxel order; assuming LPS, as TrackVis does");
    letters = "LPS";
  }
  const std::optional<VoxelOrder> order = ParseOrder(letters);
  if (!order)
  {
    throw FileError(path, "is damaged: " + Quote(letters) + " is not a voxel order");
  }
  return *order;
}

}

TrkSpace ReadTrkSpace(
  const TrkHeader& header, const std::filesystem::path& path, const Monitor& monitor)
{
  const Affine storedToVoxel = StoredToVoxel(header, path);
  ReferenceSpace reference{ { 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1 }, {} };
  if (header.version == 1 || header.voxelToWorld[15] == 0)
  {
    monitor.Warn(path.string() +
      ": has no voxel-to-world affine; assuming that its first voxel is at zero and that its grid "
      "is not oblique, so it may not line up with the scan");
    for (std::size_t axis = 0; axis < 3; ++axis)
    {
      reference.voxelToWorld[5 * axis] = std::abs(header.voxelSizeMm[axis]);
    }
  }
  else
  {
    std::copy_n(header.voxelToWorld.begin(), 12, reference.voxelToWorld.begin());
  }
  const Affine voxelToWorld = Affine::FromMatrix(reference.voxelToWorld);
  if (!voxelToWorld.IsInvertible())
  {
    throw FileError(path, "is damaged: its voxel-to-world affine is singular or not finite");
  }
  const VoxelOrder stored = StoredOrder(header, path, monitor);
  // A writer that names the affine's own order, by either rule, has not reordered the points.
  const VoxelOrder wanted = stored == OrderOf(voxelToWorld, stored, Precedence::StrongestFirst)
    ? stored
    : OrderOf(voxelToWorld, stored, Precedence::ByIndex);
  const Affine reorientation = Reorientation(stored, wanted, header);

  TrkSpace space{ voxelToWorld.After(reorientation).After(storedToVoxel), std::nullopt };
  if (*std::min_element(header.dimensions.begin(), header.dimensions.end()) > 0)
  {
    std::copy_n(header.dimensions.begin(), 3, reference.dimensions.begin());
    space.reference = reference;
  }
  return space;
}

bool WriteTrkSpace(const ReferenceSpace& space, TrkHeader& header)
{
  TrkHeader changed = header;
  std::array<double, 16> rounded{};
  for (std::size_t index = 0; index < 12; ++index)
  {
    changed.voxelToWorld[index] = static_cast<float>(space.voxelToWorld[index]);
    rounded[index] = changed.voxelToWorld[index];
  }
  changed.voxelToWorld[15] = 1;
  const Affine voxelToWorld = Affine::FromMatrix(rounded);
  if (!voxelToWorld.IsInvertible())
  {
    return false;
  }
  // A reader that found another order than we do would swap axes, and move every point.
  const VoxelOrder order = OrderOf(voxelToWorld, {}, Precedence::ByIndex);
  for (const int tie : { 0, 2, 4 })
  {
    if (order != OrderOf(voxelToWorld, { tie, tie, tie }, Precedence::ByIndex) ||
      order != OrderOf(voxelToWorld, { tie, tie, tie }, Precedence::StrongestFirst))
    {
      return false;
    }
  }
  for (int axis = 0; axis < 3; ++axis)
  {
    changed.voxelOrder[axis] = DirectionLetters[order[axis]];
    changed.voxelSizeMm[axis] = static_cast<float>(voxelToWorld.Spacing(axis));
    changed.dimensions[axis] = static_cast<std::int16_t>(space.dimensions[axis]);
    if (space.dimensions[axis] == 0 || space.dimensions[axis] > MaxGridDimension ||
      !std::isnormal(changed.voxelSizeMm[axis]))
    {
      return false;
    }
  }
  header = changed;
  return true;
}

}
