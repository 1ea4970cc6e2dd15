#pragma once

#include "Common/Core/Monitor.h"
#include "Transforms/Core/PointMap.h"

#include <filesystem>

namespace tomotract::transforms
{

/// State files hold the numbers.
enum class MatrixFormat
{
  Automatic = 0,
  Flirt = 1,
  Mrtrix = 2,
};

/// The two scans of a registration, with their voxels numbered as in their files.
struct RegisteredScans
{
  std::optional<VoxelGrid> moving;
  std::optional<VoxelGrid> fixed;
};

struct Registration
{
  /// Takes points of the fixed scan to the moving one, which is how a scan is resampled.
  PointMap toMoving;
  /// Those that the file describes.
  RegisteredScans scans{};
};

/// Of ITK, ANTs, FLIRT, MRtrix or FreeSurfer. Only FLIRT's needs the `given` scans. Throws
/// FileError.
Registration ReadRegistration(const std::filesystem::path& path, MatrixFormat format,
  const RegisteredScans& given, const Monitor& monitor);

/// Whether it is one that may hold a warp, by its name.
bool MayHoldWarp(const std::filesystem::path& path);

/// These two are for ReadRegistration. The first gives nothing for text of another kind.
std::optional<Registration> ParseTextMatrix(std::string_view text,
  const std::filesystem::path& path, MatrixFormat format, const RegisteredScans& given);
PointMap ReadItkTransforms(const std::filesystem::path& path, const Monitor& monitor);

}
