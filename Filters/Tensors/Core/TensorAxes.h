#pragma once

#include "Common/Core/Grid/VoxelGrid.h"
#include "Common/Core/Math/Tensor.h"

#include <optional>
#include <string>
#include <vector>

namespace tomotract
{

/// Where the x, y and z of a file's vectors or tensors point in the world.
using Frame = std::array<Vector, 3>;

constexpr Frame WorldFrame{ { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } } };

/// Unit vectors along the axes of `grid`. Under shear, the nearest that are at right angles.
Frame VoxelFrame(const VoxelGrid& grid);

/// FSL's axes are always left-handed: it reverses the first axis of a right-handed grid.
Frame FslFrame(const VoxelGrid& grid);

/// Whether no direction differs by more than that angle in the two, which have right angles.
bool AreAlike(const Frame& one, const Frame& other, double degrees);

/// The places are stored in ParaView's state files: never change them.
constexpr std::array<const char*, 6> AxisOrders{ "XYZ", "XZY", "YXZ", "YZX", "ZXY", "ZYX" };

/// How the axes of some numbers differ from those of a frame. Directions have no sign, so reversing
/// two axes is the same as reversing the third.
struct AxisChange
{
  Frame Of(const Frame& frame) const;
  /// For the user, such as "the y axis reversed".
  std::string Text() const;
  bool operator==(const AxisChange&) const = default;

  /// Which of the three numbers is negated.
  std::optional<int> flip{};
  /// The place in AxisOrders of the axes that the three numbers are along.
  int order = 0;
};

/// All 24, starting with none and the three flips.
std::vector<AxisChange> AllAxisChanges();

Vector ToWorld(const Frame& frame, const Vector& vector);
Tensor ToWorld(const Frame& frame, const Tensor& tensor);

}
