#include "Images/Core/Phantom/PhantomPart.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/NumberText.h"

#include <algorithm>
#include <numbers>

namespace tomotract::scan
{

using enum PartBoundary::Shape;

namespace
{

class Draws
{
public:
  explicit Draws(std::uint32_t seed)
    : counter(RandomBits(seed))
  {
  }

  double operator()(double low, double high)
  {
    return low + (high - low) * 0x1p-53 * static_cast<double>(RandomBits(this->counter++) >> 11);
  }

private:
  std::uint64_t counter;
};

}

PhantomPart::PhantomPart(const PartOptions& partOptions)
  : options(partOptions)
{
  if (!std::isfinite(Length(this->options.orientation) + Length(this->options.position)))
  {
    throw Error("Orientation and Position must be finite.");
  }
  if (!(this->options.boreDiameter > 0 && this->options.boreDiameter < 2 * HalfSide))
  {
    throw Error("BoreDiameter must be more than 0 and less than the cube's 40 mm.");
  }
  if (this->options.pores < 0 || this->options.pores > MaxPores)
  {
    throw Error("NumberOfPores must be from 0 to " + std::to_string(MaxPores) + ".");
  }
  if (this->options.pores > 0 && !(this->options.poreRadius > 0))
  {
    throw Error("PoreRadius must be more than 0.");
  }

  if (!(this->options.pinDiameter >= 0 && this->options.pinDiameter < this->options.boreDiameter))
  {
    throw Error("PinDiameter must be 0, or less than BoreDiameter.");
  }

  if (this->options.IsLoose())
  {
    if (this->options.pores > 0 || this->options.pinDiameter > 0)
    {
      throw Error("Grains and fibers have no pores and no pin.");
    }
    this->options.body == PartOptions::Body::Grains ? this->AddGrains() : this->AddFibers();
    return;
  }

  const auto plane = [this](const Vector& point, const Vector& normal) {
    return PartBoundary{ Plane, this->ToWorld(point), this->Turned(Unit(normal)) };
  };
  const auto rod = [&](double radius, double halfLength)
  {
    return std::vector{ plane({ 0, halfLength, 0 }, { 0, 1, 0 }),
      plane({ 0, -halfLength, 0 }, { 0, -1, 0 }),
      { Cylinder, this->options.position, this->Turned({ 0, 1, 0 }), radius, true } };
  };
  if (this->options.body == PartOptions::Body::Ring)
  {
    this->boundaries = rod(HalfSide, HalfSide);
  }
  else
  {
    this->boundaries = { plane({ 0, 0, -HalfSide }, { 0, 0, -1 }) };
    for (const Vector& side : { Vector{ 1, 0, 0 }, { -1, 0, 0 }, { 0, 1, 0 }, { 0, -1, 0 } })
    {
      this->boundaries.push_back(plane(side * HalfSide, side));
      this->boundaries.push_back(
        plane({ 0, 0, HalfSide + PyramidHeight }, Vector{ 0, 0, HalfSide } + side * PyramidHeight));
    }
  }
  if (this->options.pinDiameter > 0)
  {
    this->pin = rod(this->options.pinDiameter / 2, HalfPinLength);
  }
  this->boundaries.push_back({ Cylinder, this->options.position, this->Turned({ 0, 1, 0 }),
    this->options.boreDiameter / 2 });
  this->AddPores();
}

Vector PhantomPart::Turned(const Vector& inPart) const
{
  Vector turned = inPart;
  for (const int axis : { 1, 0, 2 })
  {
    const double angle = this->options.orientation[axis] * std::numbers::pi / 180;
    const double u = turned[(axis + 1) % 3];
    const double v = turned[(axis + 2) % 3];
    turned[(axis + 1) % 3] = u * std::cos(angle) - v * std::sin(angle);
    turned[(axis + 2) % 3] = u * std::sin(angle) + v * std::cos(angle);
  }
  return turned;
}

Vector PhantomPart::ToWorld(const Vector& inPart) const
{
  return this->Turned(inPart) + this->options.position;
}

std::array<Vector, 9> PhantomPart::Corners() const
{
  std::array<Vector, 9> corners{};
  for (int corner = 0; corner < 8; ++corner)
  {
    const auto side = [corner](int bit) { return (corner & bit) != 0 ? HalfSide : -HalfSide; };
    corners[corner] = this->ToWorld({ side(1), side(2), side(4) });
  }
  corners.back() = this->ToWorld(
    { 0, 0, this->options.body == PartOptions::Body::Block ? HalfSide + PyramidHeight : 0 });
  return corners;
}

/// Each grows at a free place until it touches another. The large ones come first, or they would
/// find no room.
void PhantomPart::AddGrains()
{
  constexpr double Least = 1.5;
  constexpr double Most = 4.5;
  constexpr int Tries = 100000;
  Draws draw(this->options.poreSeed);
  for (int index = 0; index < Tries; ++index)
  {
    const Vector place{ draw(-HalfSide, HalfSide), draw(-HalfSide, HalfSide),
      draw(-HalfSide, HalfSide) };
    const Vector center = this->ToWorld(place);
    const double wanted = std::lerp(Most, Least, std::sqrt(static_cast<double>(index) / Tries));
    double room = std::min(
      Most, HalfSide - std::max({ std::abs(place[0]), std::abs(place[1]), std::abs(place[2]) }));
    for (std::size_t at = 0; at < this->boundaries.size() && room >= wanted; ++at)
    {
      room =
        std::min(room, Length(center - this->boundaries[at].point) - this->boundaries[at].radius);
    }
    if (room >= wanted)
    {
      this->boundaries.push_back({ Sphere, center, {}, room });
    }
  }
}

void PhantomPart::AddFibers()
{
  constexpr double Radius = 1;
  constexpr int Tries = 400;
  Draws draw(this->options.poreSeed);
  for (int index = 0; index < Tries; ++index)
  {
    const Vector place = this->ToWorld({ draw(-HalfSide, HalfSide), draw(-HalfSide, HalfSide), 0 });
    if (std::ranges::all_of(this->boundaries,
          [&](const PartBoundary& other) { return Length(other.point - place) > 2.5 * Radius; }))
    {
      this->boundaries.push_back({ Cylinder, place, this->Turned({ 0, 0, 1 }), Radius });
    }
  }
}

/// Places are drawn in the part's own frame, so that the pores turn with it.
void PhantomPart::AddPores()
{
  constexpr int triesForOnePore = 2000;
  const double radius = this->options.poreRadius;
  const double clearance = 1.5 * radius;
  Draws draw(this->options.poreSeed);

  int tries = 0;
  for (std::int64_t placed = 0; placed < this->options.pores;)
  {
    if (++tries > triesForOnePore)
    {
      throw Error("Only " + std::to_string(placed) + " pores with a radius of " +
        NumberText(radius) + " mm fit in the part. Lower NumberOfPores or PoreRadius.");
    }
    const Vector center = this->ToWorld({ draw(-HalfSide, HalfSide), draw(-HalfSide, HalfSide),
      draw(-HalfSide, HalfSide + PyramidHeight) });
    Vector normal;
    if (std::ranges::all_of(this->boundaries,
          [&](const PartBoundary& other)
          { return other.SignedDistance(center, normal) < -clearance; }))
    {
      this->boundaries.push_back({ Sphere, center, {}, radius });
      ++placed;
      tries = 0;
    }
  }
}

}
