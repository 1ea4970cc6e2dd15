#pragma once

#include "Images/Core/RawLayout.h"
#include "Images/Core/Reordering.h"
#include "Tensors/Core/FileAxes.h"

#include <memory>

namespace tomotract
{

/// Whether `path` is a scan with as many components as a tensor may have. Never throws.
bool MayHoldTensors(const std::filesystem::path& path);

/// A scan whose components are tensors. Failures throw FileError.
class TensorFile
{
public:
  /// Reads the file once, to find its layout and axes, or to warn if its values contradict the
  /// layout given.
  TensorFile(const std::filesystem::path& path, TensorLayout givenLayout, TensorAxes givenAxes,
    const Monitor& monitor, const scan::RawLayout& options = {});

  /// Never Automatic.
  TensorLayout Layout() const { return this->layout; }
  const std::string& AxesName() const { return this->axes.name; }
  /// In world space, and numbered as ScanReader does.
  const VoxelGrid& Grid() const { return this->order.grid; }
  /// In world space, and numbered as in the file.
  VoxelGrid FileGrid() const { return this->source->Header().WorldGrid(); }
  bool HasConfidence() const;

  /// Throws scan::TooLarge if there is not the memory to read `range`.
  void RequireRoomFor(const VoxelRange& range) const;

  /// Gives six values a voxel, in VTK's order and world axes, and one of confidence if there is
  /// any. A tensor that is not finite, or whose confidence is under a half, becomes zero.
  void Read(const VoxelRange& range, std::span<float> tensors, std::span<float> confidence,
    const Monitor& monitor) const;

private:
  void SettleOrder(const TensorSample& sample, const Monitor& monitor);
  void SettleMatrices(const TensorSample& sample, const Monitor& monitor);

  std::unique_ptr<scan::ScanSource> source;
  scan::Reordering order;
  TensorLayout layout;
  NamedFrame axes;
};

}
