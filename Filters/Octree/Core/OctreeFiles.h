#pragma once

#include "Images/Core/ScanSource.h"
#include "Octree/Core/Octree.h"

#include <memory>
#include <optional>

/// Octrees from and to OME-Zarr stores (docs/ome-zarr.md), and from scans. A store's path is its
/// folder, or the zarr.json, .zattrs or .zgroup in it.
namespace tomotract::octree
{

constexpr std::int64_t MinBrickSize = 8;
constexpr std::int64_t MaxBrickSize = 256;

/// True for a Zarr group or array, even a damaged one, so that it gets our account of what is wrong
/// with it. Never throws.
bool IsOctreeStore(const std::filesystem::path& path);

struct StoreDescription
{
  /// Of OME-Zarr, such as "0.5".
  std::string version;
  /// Of level 0, in world space.
  VoxelGrid grid;
  ScalarType type = ScalarType::UInt8;
  std::int64_t channels = 1;
  std::int64_t timePoints = 1;
  /// An octree may have more, which are computed when they are read.
  int storedLevels = 0;
  /// True if the store has its ranges and histogram, so that opening it reads no brick.
  bool hasStatistics = false;
};

/// Reads only metadata, whoever wrote the store. `labelImage` is as in OpenOptions. Throws
/// FileError.
StoreDescription DescribeOctreeStore(
  const std::filesystem::path& path, const std::string& labelImage = {});

struct OpenOptions
{
  std::int64_t channel = 0;
  std::int64_t timePoint = 0;
  /// For a store without statistics: the range and histogram come from every voxel if level 0 has
  /// at most this many bytes, and otherwise from a sample.
  double exactStatisticsBytes = 1 << 30;
  /// The name of one of the image's label images, to open in its place.
  std::string labelImage = {};
};

/// Throws FileError, also if the store lacks that channel or time point.
std::shared_ptr<const Octree> OpenOctree(
  const std::filesystem::path& path, const OpenOptions& options, const Monitor& monitor);

struct BuildOptions
{
  /// In voxels along each axis: a power of two from MinBrickSize to MaxBrickSize.
  std::int64_t brickSize = 64;
  /// An octree has one component. A scan with several is refused unless this chooses one.
  std::optional<std::int64_t> component = std::nullopt;
  /// The conversion keeps its slices within about this many bytes, and the rest on disk.
  /// BuildOctree keeps as many again of its compressed bricks in memory.
  std::size_t memoryBytes = std::size_t{ 512 } << 20U;
};

/// Throws Error if BuildOptions::brickSize cannot be `brickSize`.
void CheckBrickSize(std::int64_t brickSize);

/// Streams `source` into a store. What was at `path` is replaced only on success, and only if it is
/// an empty folder, or a store that holds nothing but what we wrote. Throws Error.
void WriteOctree(const scan::ScanSource& source, const std::filesystem::path& path,
  const BuildOptions& options, const Monitor& monitor);

/// The same octree with no store. It does not refer to `source`. Throws Error.
std::shared_ptr<const Octree> BuildOctree(
  const scan::ScanSource& source, const BuildOptions& options, const Monitor& monitor);

/// Level 0 as a scan, so that an octree can be saved, or built again with other bricks.
std::unique_ptr<scan::ScanSource> AsScan(std::shared_ptr<const Octree> octree);

struct VolumeChoice
{
  std::optional<std::int64_t> channel = std::nullopt;
  std::optional<std::int64_t> timePoint = std::nullopt;
  std::string labelImage = {};
};

/// The channels or the time points that `choice` leaves open. Throws FileError, which ends in
/// `advice`, if it leaves several of both.
std::vector<OpenOptions> ListVolumes(const std::filesystem::path& path,
  const StoreDescription& store, const VolumeChoice& choice, const std::string& advice);

/// As AsScan, with a component for each of `volumes`, which are opened one after the other.
std::unique_ptr<scan::ScanSource> OpenStoreAsScan(
  const std::filesystem::path& path, std::vector<OpenOptions> volumes, const Monitor& monitor);

}
