#pragma once

#include "Common/Core/Errors.h"
#include "Common/Core/Grid/Space.h"
#include "Common/Core/Math/Vector.h"

#include <optional>
#include <vector>

/// What to measure on a part. docs/plans.md has the language.
namespace tomotract::inspection
{

struct PlannedFace
{
  int line = 0;
  std::string name;
  /// The model's faces, or else the one that is nearest to `place`.
  std::vector<int> ids;
  Vector place{};
};

enum class Quantity
{
  Diameter,
  Distance,
  Angle,
  Flatness,
  Cylindricity,
  Parallelism,
  Perpendicularity,
  Position,
  Profile,
};

const char* NameOf(Quantity quantity);

struct Characteristic
{
  /// The others are widths of zones, with 0 for their nominal and lower limit.
  bool IsSize() const { return this->quantity <= Quantity::Angle; }

  int line = 0;
  std::string name;
  Quantity quantity = Quantity::Diameter;
  /// Among the plan's faces. The second of an orientation is its datum. None is the whole part.
  std::vector<std::size_t> faces;
  /// Else it is the model's.
  std::optional<double> nominal;
  /// From the nominal.
  double lower = 0;
  double upper = 0;
};

struct Plan
{
  /// Throws FileError, which names the line.
  static Plan Read(const std::filesystem::path& path);
  static Plan Parse(std::string_view text, std::filesystem::path path);

  FileError ErrorAt(int line, const std::string& cause) const
  {
    return { this->path, "line " + std::to_string(line) + ": " + cause };
  }

  std::filesystem::path path;
  /// If it is unknown, lengths are in the model's.
  LengthUnit unit{};
  std::vector<PlannedFace> faces{};
  std::vector<std::size_t> datums{};
  int datumLine = 0;
  /// The wavelength that filtering halves.
  std::optional<double> cutoff{};
  std::vector<Characteristic> characteristics{};
};

}
