#pragma once

#include "Images/Core/ScanSource.h"

/// What the formats that we write have in common. Each is a head, then the volumes one after the
/// other with x running fastest, and then a tail.
namespace tomotract::scan
{

enum class SavedContent
{
  Volumes,
  /// xx, yy, zz, xy, xz and yz along the world's axes, as MRtrix has them.
  WorldTensors,
  /// In the order and the axes that the format itself defines.
  TensorsOfFormat,
};

struct SavedScan
{
  /// The file to be written.
  std::filesystem::path path;
  /// In world space.
  VoxelGrid grid;
  ScalarType type = ScalarType::UInt8;
  /// The source's component for each volume.
  std::vector<std::int64_t> volumes;
  SavedContent content = SavedContent::Volumes;
  /// Of TensorsOfFormat in a NRRD file, in world space.
  std::optional<std::array<Vector, 3>> measurementFrame;
  /// In world space.
  std::vector<Gradient> gradients;
  /// 0 if it is unknown.
  double secondsBetweenVolumes = 0;
  NiftiCodes nifti;

  /// Throws FileError. `what` completes "cannot hold", and `others` names formats that can.
  [[noreturn]] void Refuse(const std::string& what, const std::string& others) const;
};

struct FileLayout
{
  Bytes head;
  Bytes tail;
  /// If it is not the scan's, each value must convert to it exactly.
  ScalarType type = ScalarType::UInt8;
  bool bigEndian = false;
  /// As in SavedScan, for a format that has an order of its own.
  std::vector<std::int64_t> volumes;
};

/// Each calls SavedScan::Refuse for what its format cannot hold.
FileLayout LayOutNifti(const SavedScan& scan);
FileLayout LayOutNrrd(const SavedScan& scan);
FileLayout LayOutMgh(const SavedScan& scan);
FileLayout LayOutTiff(const SavedScan& scan);

/// True if no voxel of `stored` is as much as a thousandth of a voxel from its place in `grid`.
bool PlacesAlike(const VoxelGrid& grid, const VoxelGrid& stored);

Vector RoundedToFloats(const Vector& vector);

/// The three unit vectors at right angles that are nearest to the grid's axes.
std::array<Vector, 3> NearestFrame(const VoxelGrid& grid);

/// The fewest digits that read back as `value`, whatever the locale.
std::string ExactText(double value);

/// In ASCII, such as "mm" or "um".
std::string PlainSymbol(LengthUnit unit);

void AppendText(Bytes& bytes, std::string_view text);

}
