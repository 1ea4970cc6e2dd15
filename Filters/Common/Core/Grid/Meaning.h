#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace tomotract
{

using Rgba = std::array<std::uint8_t, 4>;

struct Label
{
  std::int64_t value = 0;
  /// Empty if its table gives none.
  std::string name{};
  /// All 0 if its table gives none.
  Rgba rgba{};

  bool operator==(const Label&) const = default;
};

/// In rising order, with each value once.
using LabelTable = std::vector<Label>;

/// Files hold the names that NameOf gives: never change them.
enum class ValueKind
{
  Unknown,
  Label,
  Z,
  T,
  F,
  ChiSquare,
  Correlation,
  MinusLog10P,
  P,
};

/// Such as "label" or "t". Empty for Unknown.
std::string_view NameOf(ValueKind kind);
ValueKind ValueKindNamed(std::string_view name);

/// What the values of a scan stand for.
struct Meaning
{
  ValueKind kind = ValueKind::Unknown;
  /// Of a statistic. Only F has two, and 0 stands for one that is not known.
  std::array<double, 2> degreesOfFreedom{};
  /// It need not list every value of the scan.
  LabelTable labels{};

  bool IsLabels() const { return this->kind == ValueKind::Label; }
  bool IsStatistic() const { return this->kind > ValueKind::Label; }
};

}
