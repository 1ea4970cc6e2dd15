#pragma once

#include "Metrology/Core/Inspection/Reference.h"
#include "Metrology/Core/Plan/Symmetries.h"

#include <set>

namespace tomotract::inspection
{

/// The measurement itself is trial 0. Each of the others adds as much noise again.
constexpr std::size_t Trials = 32;

/// A place on a scanned face, after filtering.
struct Spot
{
  Vector At(std::size_t trial) const { return this->point + this->normal * this->heights[trial]; }

  /// On the face's own best shape, or on the model.
  Vector point{};
  Vector normal{};
  std::array<float, Trials> heights{};
};

struct ScannedFace
{
  /// Why it cannot be measured. Then it has no spots.
  std::string flaw;
  /// It is too narrow for the scan, rather than missing.
  bool isTooSmall = false;
  std::vector<Spot> spots;
};

struct ScanSettings
{
  /// The wavelength that filtering halves. Nothing is automatic.
  std::optional<double> cutoff;
  /// The scan's, in voxels.
  double blur = 0;
};

/// Finds the `wanted` faces of the model on a part that lies on it.
struct ScannedFaces
{
  ScannedFaces(const Surface& part, const Reference& reference, const ModelFaces& model,
    const std::set<int>& wanted, const ScanSettings& settings, const Monitor& monitor);

  /// As if the part had been turned so. Only the `wanted` faces keep their spots.
  ScannedFaces(const ScannedFaces& given, const Symmetry& symmetry, const std::set<int>& wanted);

  /// Between the part's points, which is about a voxel.
  double spacing = 0;
  double cutoff = 0;
  std::map<int, ScannedFace> faces;
  /// The points that lie farthest from the model, if that is farther than blur rounds an edge. They
  /// may belong to no face, as those of an extra hole do.
  std::vector<Vector> strays;
};

}
