#pragma once

#include "Common/Core/Grid/VoxelGrid.h"
#include "Cortex/Core/CortexSurface.h"

#include <filesystem>
#include <optional>
#include <string_view>

namespace tomotract::cortex
{

/// From a file's coordinates to the scanner's.
struct SurfacePlacement
{
  std::array<Vector, 3> axes{ { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } } };
  Vector origin{};

  /// For FreeSurfer's surface RAS, given the directions of the voxel axes of the volume that the
  /// surface was made from, and that volume's center.
  static SurfacePlacement OfVolume(const std::array<Vector, 3>& directions, const Vector& center);

  double Determinant() const;
};

/// What a file holds about a hemisphere.
enum class SurfaceRole
{
  Pial,
  White,
  Inflated,
  OtherSurface,
  Curvature,
  Thickness,
  SulcalDepth,
};

/// A surface as its file has it, which may be damaged, and what the file says about it.
struct StoredSurface
{
  Mesh mesh;
  std::optional<SurfacePlacement> placement;
  /// True if the file says that its points are in scanner space already.
  bool isPlaced = false;
  std::optional<BrainSide> side;
  std::optional<SurfaceRole> role;
};

/// A map as its file has it. Its name may be empty.
struct StoredMap
{
  Overlay overlay;
  std::optional<BrainSide> side;
  /// Only of labels.
  Parcellation parcellation;
};

/// The mesh moved by `placement`, with its triangles facing outward. Those of a patch, which has no
/// inside, keep their side. Throws FileError for `path` unless the result is a valid Mesh.
Mesh PlacedMesh(Mesh mesh, const SurfacePlacement& placement, const std::filesystem::path& path);

/// Numbers between white space, whatever the locale. Nothing if anything else is there.
std::optional<std::vector<double>> NumbersIn(std::string_view text);

/// All of a file that may be gzipped. Throws FileError.
std::string ContentOf(const std::filesystem::path& path);

}
