#pragma once

#include "Cortex/Core/Formats/StoredSurface.h"

namespace tomotract::cortex
{

/// What the words of a file's name say, by the customs of FreeSurfer, BIDS, the HCP and nilearn.
struct SurfaceName
{
  explicit SurfaceName(const std::filesystem::path& file);

  std::filesystem::path path;
  std::optional<BrainSide> side;
  std::optional<SurfaceRole> role;
  bool isGifti = false;
  bool isAnnotation = false;
  /// As in lh.pial.T1, where the other words tell of a variant and not of a subject.
  bool startsWithSide = false;
  /// Those that tell neither side, role nor format, in lower case.
  std::vector<std::string> otherWords;
  /// The same name for the other hemisphere. Empty if it has no side.
  std::filesystem::path opposite;
};

/// Finds the files that belong to a surface, beside it and in ../label.
class SubjectFiles
{
public:
  explicit SubjectFiles(const SurfaceName& surface);

  /// Empty if there is none.
  std::filesystem::path Find(SurfaceRole role) const;

  /// `wanted` is a name such as "aparc.a2009s", or a file of either hemisphere. With an empty one
  /// it prefers aparc, and gives an empty path if there is none. Otherwise that is a FileError.
  std::filesystem::path FindAnnotation(const std::string& wanted) const;

private:
  /// The words of an annotation's name that the surface's lacks. Nothing if it is another's.
  std::optional<std::vector<std::string>> AtlasOf(const SurfaceName& file) const;

  SurfaceName surface;
  /// Of the surface's side, the likeliest first.
  std::vector<SurfaceName> files;
};

}
