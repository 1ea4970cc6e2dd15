#pragma once

#include "Common/Core/Grid/Volume.h"
#include "Common/Core/Mesh/Mesh.h"

namespace tomotract::metrology
{

/// State files hold these numbers: never change them.
enum class SurfaceMethod
{
  Automatic = 0,
  FlyingEdges = 1,
  SurfaceNets = 2,
  DualContouring = 3,
  Canny = 4,
};

/// DetermineSurface.xml describes those that it has.
struct SurfaceOptions
{
  SurfaceMethod method = SurfaceMethod::Automatic;
  bool refines = true;
  bool restoresEdges = true;
  bool correctsArtifacts = true;
  /// From 1 for the lightest. 0 is all together.
  int material = 0;
  /// NaN is automatic.
  double threshold = std::numeric_limits<double>::quiet_NaN();
  double smallestVolume = 8;
  /// Pores and specks up to twice the usual size get the volume of their gray. Flat triangles
  /// between true points would hold up to 4% less.
  bool prefersVolumes = false;
};

struct DeterminedSurface
{
  /// In voxels: closed, manifold and outward.
  Mesh mesh;
  double threshold = 0;
  /// The standard deviation along each axis, in voxels. 0 unless the method measures it.
  Point blur{};
  /// The usual value of each material, and what was corrected. Likewise.
  std::vector<double> materials{};
  std::vector<std::string> corrections{};
};

/// Throws Error if the volume is flat or has no contrast.
DeterminedSurface DetermineSurface(
  const Volume& volume, const SurfaceOptions& options, const Monitor& monitor);

}
