#pragma once

#include "Representations/Cortex/Core/CortexModel.h"
#include "Representations/Cortex/Core/Cuts.h"

namespace tomotract::cortex
{

/// A surface that a ray meets.
struct Layer
{
  enum class Kind : std::uint8_t
  {
    None,
    PialSurface,
    WhiteSurface,
    DeepSurface,
    GrayCap,
    WhiteCap,
  };

  bool Exists() const { return this->kind != Kind::None; }
  bool IsCap() const { return this->kind >= Kind::GrayCap; }

  /// Of values that go with the points of the cortex. It is not for a cap.
  template <typename Value>
  Value Interpolate(const std::vector<Value>& values) const
  {
    return (1 - this->u - this->v) * values[this->corners[0]] + this->u * values[this->corners[1]] +
      this->v * values[this->corners[2]];
  }

  Kind kind = Kind::None;
  std::uint8_t side = 0;
  float distance = Never;
  /// Of unit length, on the side of the eye.
  Point normal{};
  Triangle corners{};
  float u = 0;
  float v = 0;
};

/// What is drawn of the cortex along a ray. As in Jainek's thesis, the folds behind are not.
struct Layers
{
  /// The first place on the pial surface, if that is cut away and lies before the others.
  Layer ghost;
  /// The first that stays: the pial surface or a cap.
  Layer front;
  /// Behind the pial surface: the white one, or the cap of a hollow before that.
  Layer second;
  /// Of DeepStructures, wherever that lies among the others.
  Layer deep;
};

/// What is left of a cortex.
struct Dissection
{
  bool operator==(const Dissection&) const = default;

  Cuts cuts;
  std::array<bool, 2> showsSide{ true, true };
  /// Above it lies a hemisphere that is hidden.
  std::optional<Plane> midline{};
};

/// Neighbors among `rays` should run side by side.
std::vector<Layers> TraceLayers(
  const CortexModel& model, const Dissection& dissection, std::span<const Ray> rays);

}
