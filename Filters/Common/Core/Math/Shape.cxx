#include "Common/Core/Math/Shape.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/NumberText.h"

namespace tomotract
{
namespace
{

Matrix4 AxesAbout(const Vector& center, const Matrix3& rows)
{
  Matrix4 matrix{};
  auto entry = matrix.begin();
  for (const Vector& row : rows)
  {
    entry = std::copy(row.begin(), row.end(), entry);
    *entry++ = -Dot(row, center);
  }
  matrix.back() = 1;
  return matrix;
}

}

Shape PlaneShape(const Vector& origin, const Vector& normal)
{
  if (!IsFinite(origin) || !IsFinite(normal))
  {
    throw Error("The plane's origin or normal is not finite.");
  }
  const double length = std::hypot(normal[0], normal[1], normal[2]);
  if (length == 0)
  {
    throw Error("The plane has no normal: it is (0, 0, 0).");
  }
  const Vector unit = { normal[0] / length, normal[1] / length, normal[2] / length };
  return { Shape::Kind::Plane, AxesAbout(origin, { unit }), origin, unit };
}

Shape BoxShape(const Matrix4& toOwnSpace)
{
  const auto [x, y, z] = LinearPart(toOwnSpace);
  if (!std::ranges::all_of(toOwnSpace, [](double entry) { return std::isfinite(entry); }) ||
    Dot(x, Cross(y, z)) == 0)
  {
    throw Error("The box is flat, or its position, rotation or length is not finite.");
  }
  return { Shape::Kind::Box, toOwnSpace };
}

Shape CylinderShape(const Vector& center, const Vector& axis, double radius)
{
  if (!IsFinite(center) || !std::isnormal(Length(axis) * radius) || radius < 0)
  {
    throw Error("The cylinder is not finite, or its axis or radius is not above zero.");
  }
  const Vector along = Unit(axis) * (1 / radius);
  const auto [first, second] = TangentsOf(Unit(axis));
  return { Shape::Kind::Cylinder,
    AxesAbout(center, { first * (1 / radius), along, second * (1 / radius) }) };
}

Shape SphereShape(const Vector& center, double radius)
{
  if (!IsFinite(center) || !std::isfinite(radius))
  {
    throw Error("The sphere's center or radius is not finite.");
  }
  if (radius < 0)
  {
    throw Error("The sphere's radius is negative: " + NumberText(radius) + ".");
  }
  return { .kind = Shape::Kind::Sphere, .center = center, .radius = radius };
}

}
