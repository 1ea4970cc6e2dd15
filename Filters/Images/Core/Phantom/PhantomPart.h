#pragma once

#include "Common/Core/Grid/VoxelGrid.h"

#include <span>
#include <vector>

namespace tomotract::scan
{

/// A smooth surface, on whose negative side all of the part's material lies.
struct PartBoundary
{
  enum class Shape
  {
    Plane,
    Cylinder,
    Sphere,
  };
  Shape shape = Shape::Plane;
  /// On the plane, on the cylinder's axis, or the sphere's center.
  Vector point{};
  /// The plane's normal out of the material, or the cylinder's axis.
  Vector direction{};
  double radius = 0;
  /// A round one has its material within, and is no hole.
  bool isSolid = false;

  /// Positive in air. `normal` is set to the gradient.
  double SignedDistance(const Vector& position, Vector& normal) const
  {
    Vector offset = position - this->point;
    const double along = Dot(offset, this->direction);
    if (this->shape == Shape::Plane)
    {
      normal = this->direction;
      return along;
    }
    offset = offset + this->direction * -along;
    const double length = Length(offset);
    const double sign = this->isSolid ? 1 : -1;
    normal = length > 0 ? offset * (sign / length) : Vector{ 1, 0, 0 };
    return sign * (length - this->radius);
  }
};

/// Lengths are in millimeters.
struct PartOptions
{
  /// State files hold these numbers.
  enum class Body
  {
    Block,
    Ring,
    Grains,
    Fibers,
  };

  /// Then the boundaries enclose the material, and all else is air.
  bool IsLoose() const { return this->body > Body::Ring; }

  Body body = Body::Block;
  /// Degrees about x, y and z. The part turns about y, then x, then z, as VTK's actors do.
  Vector orientation{};
  /// Of the cube's center.
  Vector position{};
  double boreDiameter = 16;
  /// 0 is none.
  double pinDiameter = 0;
  std::int64_t pores = 0;
  double poreRadius = 1;
  std::uint32_t poreSeed = 1;
};

/// A 40 mm cube under a pyramid 30 mm high, with a bore through its center and perhaps with
/// spherical pores. Before it is posed, the apex is on the z axis and the bore is along y. The ring
/// is the greatest cylinder around that bore within the cube. Grains are balls that touch, within
/// the cube. Fibers are endless rods along its z, through it.
class PhantomPart
{
public:
  static constexpr double HalfSide = 20;
  static constexpr double PyramidHeight = 30;
  static constexpr double HalfPinLength = 22;
  static constexpr std::int64_t MaxPores = 10000;

  /// Throws Error if an option is out of range, or the pores do not fit.
  explicit PhantomPart(const PartOptions& options);

  const PartOptions& Options() const { return this->options; }
  Vector ToWorld(const Vector& inPart) const;

  /// The cube's eight corners, and then the apex or a ring's center, in world space.
  std::array<Vector, 9> Corners() const;

  /// In world space. No pore touches another boundary.
  const std::vector<PartBoundary>& Boundaries() const { return this->boundaries; }
  /// Of the pin that stands free in the bore. Empty if there is none.
  const std::vector<PartBoundary>& Pin() const { return this->pin; }
  /// The faces and the bore, without the pores.
  std::span<const PartBoundary> OuterBoundaries() const
  {
    return std::span(this->boundaries).first(this->boundaries.size() - this->options.pores);
  }

private:
  Vector Turned(const Vector& inPart) const;
  void AddPores();
  void AddGrains();
  void AddFibers();

  PartOptions options;
  std::vector<PartBoundary> boundaries;
  std::vector<PartBoundary> pin;
};

/// Bits that depend only on `counter`: a step of the SplitMix64 generator.
inline std::uint64_t RandomBits(std::uint64_t counter)
{
  std::uint64_t bits = (counter + 1) * 0x9E3779B97F4A7C15;
  bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
  bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
  return bits ^ bits >> 31;
}

}
