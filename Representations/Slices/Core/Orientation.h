#pragma once

#include "Common/Core/Math/Box.h"
#include "Common/Core/Math/Matrix.h"

#include <string>

namespace tomotract::slices
{

/// State files hold these numbers.
enum class Plane
{
  Axial = 0,
  Coronal = 1,
  Sagittal = 2,
};
constexpr std::array<Plane, 3> AllPlanes{ Plane::Axial, Plane::Coronal, Plane::Sagittal };

/// Unit vectors of the world, as they lie on the screen.
struct ScreenAxes
{
  Vector right;
  Vector up;

  Vector ToViewer() const { return Cross(this->right, this->up); }
};

/// How the three planes lie in the world.
struct Orientation
{
  /// The z axis is taken as it is, and the x axis is made square to it.
  Vector xAxis{ 1, 0, 0 };
  Vector zAxis{ 0, 0, 1 };
  bool isAnatomical = false;
  /// Puts the patient's left on the right. Other data is never mirrored.
  bool isRadiological = false;

  /// Right-handed, with x, y and z as its rows. Axes that have no direction give way to others.
  Matrix3 Frame() const;
  /// The row of the frame that the plane stands square to.
  static int AxisAcross(Plane plane) { return 2 - static_cast<int>(plane); }
  ScreenAxes AxesOf(Plane plane) const;
  /// Such as "x", or "x'" if the planes are turned.
  std::string NameOfAxis(int axis) const;
  /// For an edge of the screen: "L", or "LA" between left and anterior, or "-x".
  std::string NameOfDirection(const Vector& direction) const;
};

/// How far `box` reaches from `origin`: to the right, up, and toward the viewer.
PreciseBox OnScreen(const PreciseBox& box, const Vector& origin, const ScreenAxes& axes);

/// The frame of those three directions that is nearest to the world's.
Matrix3 NearestToWorld(const Matrix3& directions);

}
