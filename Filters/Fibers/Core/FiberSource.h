#pragma once

#include "Common/Core/ArrayLayout.h"
#include "Common/Core/Math/Vector.h"

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace tomotract
{

/// A batch ends at the first fiber that takes it to BatchPoints, or at BatchFibers. A source may
/// end it sooner, as when its arrays are wide.
constexpr std::size_t BatchPoints = std::size_t{ 1 } << 18;
constexpr std::size_t BatchFibers = 65535;
constexpr std::size_t MaxPointsPerFiber = std::size_t{ 1 } << 26;

/// The voxel grid of the scan that the fibers were tracked in.
struct ReferenceSpace
{
  /// Row after row. It takes the index of a voxel's center to RAS millimeters.
  std::array<double, 16> voxelToWorld{};
  std::array<std::uint32_t, 3> dimensions{};

  bool operator==(const ReferenceSpace&) const = default;
};

/// A named set of fibers. Groups may overlap.
struct FiberGroup
{
  struct Value
  {
    ArrayLayout layout;
    /// One tuple.
    Bytes bytes;
    bool operator==(const Value&) const = default;
  };

  std::string name;
  /// Places in the tractogram, from 0.
  std::vector<std::uint64_t> fibers;
  std::vector<Value> values;

  bool operator==(const FiberGroup&) const = default;
};

/// Everything about a tractogram that is not per fiber or per point.
struct TractogramHeader
{
  std::optional<ReferenceSpace> space;
  std::vector<ArrayLayout> fiberArrays;
  std::vector<ArrayLayout> pointArrays;
  std::vector<FiberGroup> groups;
  /// Free text in UTF-8, such as the tracking settings of a .tck. Keys may repeat.
  std::vector<std::pair<std::string, std::string>> properties;

  bool operator==(const TractogramHeader&) const = default;
};

/// The values of the header's arrays for a run of fibers, in the header's order.
struct BatchValues
{
  std::vector<Bytes> perFiber;
  std::vector<Bytes> perPoint;
};

/// Consecutive whole fibers. A fiber may have one point or none.
struct FiberBatch
{
  /// Where each fiber starts in `points`, and then where the last one ends.
  std::vector<std::uint32_t> offsets{ 0 };
  /// Finite, in world space.
  std::vector<Point> points;
  /// The farthest that a point moved when it was rounded from double to float.
  float roundingError = 0;
  BatchValues values;

  std::size_t FiberCount() const { return this->offsets.size() - 1; }
  bool IsFull() const
  {
    return this->points.size() >= BatchPoints || this->FiberCount() >= BatchFibers;
  }
  std::span<const Point> Fiber(std::size_t index) const
  {
    return std::span(this->points)
      .subspan(this->offsets[index], this->offsets[index + 1] - this->offsets[index]);
  }
  void EndFiber() { this->offsets.push_back(static_cast<std::uint32_t>(this->points.size())); }

  /// Empties the batch but keeps its memory, and gives it one buffer for each array of `header`.
  void Reset(const TractogramHeader& header)
  {
    this->offsets.assign(1, 0);
    this->points.clear();
    this->roundingError = 0;
    const auto reset = [](std::vector<Bytes>& buffers, std::size_t count)
    {
      buffers.resize(count);
      for (Bytes& buffer : buffers)
      {
        buffer.clear();
      }
    };
    reset(this->values.perFiber, header.fiberArrays.size());
    reset(this->values.perPoint, header.pointArrays.size());
  }
};

/// A tractogram as a stream of batches, so that none needs to fit in memory.
class FiberSource
{
public:
  virtual ~FiberSource() = default;

  virtual const TractogramHeader& Header() const = 0;

  /// Replaces `batch` with the next fibers, at least one, or returns false at the end.
  /// Throws Error on bad input.
  virtual bool Read(FiberBatch& batch) = 0;

  /// Goes back to the first fiber. The same fibers come again, and no warning is repeated.
  virtual void Rewind() = 0;

  /// The share that has been read, from 0 to 1.
  virtual double Progress() const = 0;
};

}
