#include "Fibers/Core/OriginalPoints.h"

#include <algorithm>

namespace tomotract
{
namespace
{

class OriginalPointSource : public FiberSource
{
public:
  OriginalPointSource(std::unique_ptr<FibletSource> encoded, std::unique_ptr<FiberSource> plain,
    FiberPlaces places, bool trusts)
    : fiblets(std::move(encoded))
    , originals(std::move(plain))
    , placeOf(std::move(places))
    , areChecked(trusts)
  {
  }

  const TractogramHeader& Header() const override { return this->fiblets->Header().tractogram; }
  double Progress() const override { return this->fiblets->Progress(); }

  void Rewind() override
  {
    this->fiblets->Rewind();
    this->originals->Rewind();
    this->pending = {};
    this->firstPending = 0;
    this->fibersDone = 0;
  }

  bool Read(FiberBatch& batch) override
  {
    FibletBatch encoded;
    if (!this->fiblets->Read(encoded))
    {
      return false;
    }
    batch.Reset(this->Header());
    batch.values = std::move(encoded.values);
    for (std::uint32_t fiber = 0; fiber < encoded.block->FiberCount(); ++fiber)
    {
      const std::span<const Point> points = this->Original(this->placeOf(this->fibersDone++));
      if (!this->Matches(*encoded.block, fiber, points))
      {
        throw OriginalsLost("its fibers have changed");
      }
      batch.points.insert(batch.points.end(), points.begin(), points.end());
      batch.EndFiber();
      batch.roundingError = std::max(batch.roundingError, this->pending.roundingError);
    }
    return true;
  }

private:
  std::span<const Point> Original(std::uint64_t fiber)
  {
    while (fiber >= this->firstPending + this->pending.FiberCount())
    {
      this->firstPending += this->pending.FiberCount();
      bool more = false;
      try
      {
        more = this->originals->Read(this->pending);
      }
      catch (const Error& error)
      {
        throw OriginalsLost(error.what());
      }
      if (!more)
      {
        throw OriginalsLost("it has fewer fibers than it had");
      }
    }
    return this->pending.Fiber(fiber - this->firstPending);
  }

  bool Matches(const FibletBlock& block, std::uint32_t fiber, std::span<const Point> points)
  {
    if (points.size() != block.PointCount(fiber) || this->areChecked)
    {
      return points.size() == block.PointCount(fiber);
    }
    for (auto record = block.starts[fiber].record; record < block.starts[fiber + 1].record;
         ++record)
    {
      if (points[block.codings[record].firstPoint - block.starts[fiber].point] !=
        block.anchors[record].point)
      {
        return false;
      }
    }
    this->decoded.resize(points.size());
    DecodeFiber(block, fiber, this->decoded);
    return std::equal(points.begin(), points.end(), this->decoded.begin(),
      [limit = block.tolerance * block.tolerance](const Point& a, const Point& b)
      {
        const Point miss = { a[0] - b[0], a[1] - b[1], a[2] - b[2] };
        return miss[0] * miss[0] + miss[1] * miss[1] + miss[2] * miss[2] <= limit;
      });
  }

  std::unique_ptr<FibletSource> fiblets;
  std::unique_ptr<FiberSource> originals;
  FiberPlaces placeOf;
  bool areChecked;
  FiberBatch pending;
  std::uint64_t firstPending = 0;
  std::uint64_t fibersDone = 0;
  std::vector<Point> decoded;
};

}

std::unique_ptr<FiberSource> WithOriginalPoints(std::unique_ptr<FibletSource> fiblets,
  std::unique_ptr<FiberSource> originals, FiberPlaces placeOf, bool areChecked)
{
  return std::make_unique<OriginalPointSource>(
    std::move(fiblets), std::move(originals), std::move(placeOf), areChecked);
}

}
