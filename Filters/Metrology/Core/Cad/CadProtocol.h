#pragma once

#include "Common/Core/Mesh/Mesh.h"

/// What passes between ReadCad and the program `tomotract-cad`. Lengths are in millimeters.
namespace tomotract::cad
{

/// The file's path follows.
struct CadRequest
{
  /// 0 is automatic.
  double tolerance = 0;
  std::uint32_t isIges = 0;
  std::uint32_t pathBytes = 0;
};

/// The counts of what follows, in this order. With a cause, which is text, there is nothing else.
struct CadAnswer
{
  std::uint64_t causeBytes = 0;
  std::uint64_t faces = 0;
  std::uint64_t points = 0;
  std::uint64_t triangles = 0;
  double tolerance = 0;
};

struct CadFace
{
  /// The number of an inspection::Kind, or -1. The next five are as in its Shape.
  std::int64_t kind = -1;
  Vector center{};
  Vector direction{};
  double radius = 0;
  double slant = 0;
  double tube = 0;
  double area = 0;
  /// Its triangles follow those of the face before.
  std::uint64_t triangles = 0;
};

}
