#pragma once

#include "Metrology/Core/Patch.h"

#include <optional>

namespace tomotract::metrology
{

/// The values along a line through an edge. A depth is measured into the material, in standard
/// deviations of the blur.
class EdgeProfile
{
public:
  /// How deep, and how far out, it samples.
  static constexpr float Reach = 8.4F;
  static constexpr float Unbounded = 1e3F;
  /// What is narrower at half its height does not show its own gray.
  static constexpr float ThinWidth = 3;

  /// The gray values just beside the edge, as they would be without blur.
  struct Sides
  {
    float air = 0;
    float material = 0;
    /// Where the profile is halfway between them.
    float depth = 0;
    /// The share of the contrast by which another face beside the profile changes what is around
    /// those two places.
    float graze = 0;
    /// From this edge to the next, through the material and through the air.
    float wall = Unbounded;
    float gap = Unbounded;

    bool IsAlone() const { return this->wall == Unbounded && this->gap == Unbounded; }
  };

  /// `start` is in voxels. `inward` has length 1 in the space where `blurInVoxels` is 1.
  EdgeProfile(const Patch& voxels, Point start, Point inward, Point blurInVoxels)
    : patch(voxels)
    , origin(start)
    , direction(Scaled(inward, blurInVoxels))
    , across{ Scaled(TangentsOf(inward)[0], blurInVoxels),
      Scaled(TangentsOf(inward)[1], blurInVoxels) }
  {
  }

  float At(float depth) const { return this->patch.Sample(this->origin + this->direction * depth); }

  /// It allows for a second edge close by, as in a thin wall. Nothing if there is no edge.
  std::optional<Sides> FindSides() const;

  /// The nearest depth at which the profile rises through `level`.
  std::optional<float> FindCrossing(float level) const;

  /// How much deeper than `depth` the edge lies if the gray values bend on both sides of it, as
  /// they do with cupping. This holds for any symmetric blur, but is noisy. Nothing if the profile
  /// has another shape.
  std::optional<float> FindSkew(float depth, float contrast, float noise) const;

  /// A wall or a gap that blur has dimmed.
  struct Crest
  {
    /// Of its nearer side.
    float depth = 0;
    /// From 0 to 1: how well the profile bears that out.
    float trust = 0;
    /// From 1 for a wall to 0 for a rod, whose middle blur does not move.
    float flatness = 0;
  };

  /// From the gray that it adds, as `material`, or with a `sign` of -1 takes away, as `air`.
  Crest FindCrest(float sign, float ownGray) const;

private:
  /// How much the values around a place of the profile differ from that on it.
  float GrazeAt(float depth) const;

  const Patch& patch;
  Point origin{};
  Point direction{};
  std::array<Point, 2> across{};
};

}
