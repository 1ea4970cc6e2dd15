#pragma once

#include <optional>
#include <string_view>

namespace tomotract
{

/// A unit of length. By default it is unknown, as for a file that does not say.
struct LengthUnit
{
  double meters = 0;

  /// Takes names and symbols as files spell them, such as "mm", "Microns" or "µm". Empty for any
  /// other text, such as "pixel".
  static std::optional<LengthUnit> Named(std::string_view spelling);

  bool IsKnown() const { return this->meters > 0; }

  /// As OME-Zarr spells it, such as "millimeter". Empty if it is unknown.
  std::string_view Name() const;

  /// As OME-TIFF spells it, such as "mm" or "µm". Empty if it is unknown.
  std::string_view Symbol() const;

  /// What turns a length in this unit into one in `other`. It is 1 if either is unknown.
  double FactorTo(LengthUnit other) const;

  bool operator==(const LengthUnit&) const = default;
};

constexpr LengthUnit Micrometer{ 1e-6 };
constexpr LengthUnit Millimeter{ 1e-3 };
constexpr LengthUnit Meter{ 1 };

/// What the coordinates of some data mean.
struct Space
{
  LengthUnit unit{};
  /// True if x, y and z point to the patient's right, front and top.
  bool isAnatomical = false;

  bool operator==(const Space&) const = default;
};

/// That of all brain data.
constexpr Space RasMillimeters{ Millimeter, true };

}
