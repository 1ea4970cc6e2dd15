#include "Fibers/Core/Files/FibletStreams.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/NumberText.h"
#include "Fibers/Core/Files/Pieces.h"

#include <tbb/parallel_for.h>

namespace tomotract
{
namespace
{

/// Returns the farthest that rounding moved a point.
double AddOrigin(const Origin& origin, std::span<Point> points, const std::filesystem::path& file)
{
  double greatest = 0;
  for (Point& point : points)
  {
    double squared = 0;
    for (int axis = 0; axis < 3; ++axis)
    {
      const double world = origin[axis] + point[axis];
      if (!(std::abs(world) <= std::numeric_limits<float>::max()))
      {
        throw FileError(
          file, "a position of " + NumberText(world) + " is beyond the range of 32-bit floats");
      }
      point[axis] = static_cast<float>(world);
      squared += (world - point[axis]) * (world - point[axis]);
    }
    greatest = std::max(greatest, squared);
  }
  return std::sqrt(greatest);
}

std::uint64_t CountEncodedFibers(FibletSource& fiblets)
{
  std::uint64_t count = 0;
  fiblets.Rewind();
  for (FibletBatch batch; fiblets.Read(batch);)
  {
    count += batch.block->FiberCount();
  }
  fiblets.Rewind();
  return count;
}

class DecodingStream final : public FiberSource
{
public:
  DecodingStream(
    std::unique_ptr<FibletSource> source, Monitor userMonitor, std::filesystem::path name)
    : fiblets(std::move(source))
    , header(this->fiblets->Header().tractogram)
    , monitor(std::move(userMonitor))
    , file(std::move(name))
  {
    if (!this->header.groups.empty())
    {
      NarrowGroups(this->header.groups, this->fiblets->Header().firstFiber,
        CountEncodedFibers(*this->fiblets));
    }
  }

  const TractogramHeader& Header() const override { return this->header; }
  void Rewind() override { this->fiblets->Rewind(); }
  double Progress() const override { return this->fiblets->Progress(); }

  bool Read(FiberBatch& batch) override
  {
    if (!this->fiblets->Read(this->encoded))
    {
      return false;
    }
    const FibletBlock& block = *this->encoded.block;
    batch.offsets.clear();
    for (const FibletBlock::FiberStart& start : block.starts)
    {
      batch.offsets.push_back(start.point);
    }
    batch.points.resize(block.PointCount());
    tbb::parallel_for(std::uint32_t{ 0 }, block.FiberCount(),
      [&](std::uint32_t fiber)
      {
        DecodeFiber(block, fiber,
          std::span(batch.points).subspan(batch.offsets[fiber], block.PointCount(fiber)));
      });
    std::swap(batch.values, this->encoded.values);
    this->MoveToWorld(batch);
    return true;
  }

private:
  void MoveToWorld(FiberBatch& batch)
  {
    const FibletHeader& source = this->fiblets->Header();
    batch.roundingError = source.origin == Origin{}
      ? 0
      : static_cast<float>(AddOrigin(source.origin, batch.points, this->file));
    if (batch.roundingError > source.tolerance && !this->warned)
    {
      this->warned = true;
      this->monitor.Warn("the fibers are so far from zero that 32-bit positions move them by " +
        NumberText(batch.roundingError) + ", which is more than their tolerance of " +
        NumberText(source.tolerance));
    }
  }

  std::unique_ptr<FibletSource> fiblets;
  TractogramHeader header;
  Monitor monitor;
  std::filesystem::path file;
  FibletBatch encoded;
  bool warned = false;
};

}

std::unique_ptr<FiberSource> DecodeFiblets(
  std::unique_ptr<FibletSource> fiblets, const Monitor& monitor, const std::filesystem::path& file)
{
  return std::make_unique<DecodingStream>(std::move(fiblets), monitor, file);
}

}
