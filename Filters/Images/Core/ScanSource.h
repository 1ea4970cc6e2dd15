#pragma once

#include "Common/Core/ArrayLayout.h"
#include "Common/Core/Grid/Meaning.h"
#include "Common/Core/Grid/VoxelGrid.h"
#include "Common/Core/Io/InputFile.h"
#include "Common/Core/Monitor.h"

#include <filesystem>
#include <optional>
#include <span>
#include <vector>

namespace tomotract::scan
{

/// Where a file's x, y and z point in the patient.
enum class PatientAxes
{
  None,
  Ras,
  Las,
  Lps,
};

/// How one volume of a diffusion scan was weighted.
struct Gradient
{
  /// Of length 1, or 0 for a volume that has no direction.
  Vector direction{};
  /// In s/mm².
  double bValue = 0;
};

/// What only NIfTI says of a scan, in its own codes.
struct NiftiCodes
{
  /// Which world the affine leads to, such as the scanner's or MNI's.
  int space = 0;
  /// What the values are, such as a t statistic or displacements.
  int intent = 0;
  Vector intentParameters{};
};

/// What is known of a scan before any voxel is read.
struct ScanHeader
{
  std::filesystem::path path;
  std::string format;
  /// In the file's own coordinates, and in its order of voxels.
  VoxelGrid storedGrid;
  PatientAxes axes = PatientAxes::None;
  /// Of the values that `Read` gives, which are already rescaled.
  ScalarType type = ScalarType::UInt8;
  /// One for each volume of a series, or each member of a color, vector or tensor.
  std::int64_t components = 1;
  /// Whether the file says that its components make a matrix, in the order that its format has.
  bool statesTensors = false;
  /// NRRD's axes of vectors and tensors, in the file's own coordinates. NaN if they are malformed.
  std::optional<std::array<Vector, 3>> measurementFrame{};
  /// One for each component, or none. They are in the file's own coordinates, as `storedGrid` is.
  std::vector<Gradient> gradients{};
  /// Whether the file says that its six components are tensors as MRtrix stores them.
  bool statesMrtrixTensors = false;
  /// The first file of voxels as it was when opened. Empty for DICOM and for pictures.
  std::optional<KnownFile> file{};
  /// Of a series. Not more than 0 if the file does not say.
  double secondsBetweenVolumes = 0;
  NiftiCodes nifti{};
  Meaning meaning{};

  /// In RAS millimeters if the file has patient axes, and otherwise as stored.
  VoxelGrid WorldGrid() const;

  /// Along the axes of WorldGrid's space.
  std::vector<Gradient> WorldGradients() const;

  /// Throws FileError if the scan is empty, too large to count, or has no place in space.
  void Validate() const;
};

/// Some components of every voxel that has the same third index.
struct ScanSlice
{
  std::int64_t index = 0;
  std::int64_t firstComponent = 0;
  std::int64_t components = 1;
  /// In native byte order. Components run fastest, and then the first axis.
  std::span<const std::byte> values;
};
using SliceSink = std::function<void(const ScanSlice&)>;

/// An open scan. It holds no voxels, so it may be larger than memory.
class ScanSource
{
public:
  virtual ~ScanSource() = default;

  virtual const ScanHeader& Header() const = 0;

  /// Gives `sink` every component of the slices from `first` up to `end`, in the order that is
  /// quickest to read. Throws FileError, perhaps after the last slice, where a checksum comes.
  virtual void Read(
    std::int64_t first, std::int64_t end, const SliceSink& sink, const Monitor& monitor) const = 0;

  /// True if ReadRows works. It does where part of a slice costs about its share of the whole.
  virtual bool CanReadRows() const { return false; }

  /// Fills `target` with the voxels of `range`, which spans the first axis. They are as `Read`
  /// gives them, row after row and slice after slice. Several threads may call it at once. Throws
  /// FileError.
  virtual void ReadRows(const VoxelRange& range, std::span<std::byte> target) const;
};

}
