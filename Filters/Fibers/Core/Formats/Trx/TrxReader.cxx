#include "Common/Core/Errors.h"
#include "Fibers/Core/Formats/Coordinates.h"
#include "Fibers/Core/Formats/Limits.h"
#include "Fibers/Core/Formats/PlainFormats.h"
#include "Fibers/Core/Formats/Trx/TrxContents.h"

namespace tomotract
{
namespace
{

constexpr std::size_t PartSize = 8192;

/// Gives the offsets one by one, and then the closing one if the file leaves it out.
class OffsetReader
{
public:
  OffsetReader(const TrxContainer& container, const TrxArray& offsets, std::uint64_t points)
    : reader(container, offsets)
    , unread(offsets.TupleCount())
    , closing(points)
  {
  }

  std::uint64_t Next()
  {
    if (this->cursor == this->part.size())
    {
      this->part.resize(std::min<std::uint64_t>(PartSize, this->unread));
      this->reader.ReadIndices(this->part);
      this->unread -= this->part.size();
      this->cursor = 0;
    }
    return this->part.empty() ? this->closing : this->part[this->cursor++];
  }

private:
  TrxArrayReader reader;
  std::uint64_t unread;
  std::uint64_t closing;
  std::vector<std::uint64_t> part;
  std::size_t cursor = 0;
};

/// One reading of the arrays, side by side, from their start.
struct Pass
{
  Pass(const TrxContainer& container, const TrxContents& contents)
  {
    if (contents.offsets)
    {
      this->offsets = std::make_unique<OffsetReader>(container, *contents.offsets, contents.points);
    }
    if (contents.positions)
    {
      this->positions = std::make_unique<TrxArrayReader>(container, *contents.positions);
    }
    for (const TrxArray& array : contents.fiberArrays)
    {
      this->fiberArrays.emplace_back(container, array);
    }
    for (const TrxArray& array : contents.pointArrays)
    {
      this->pointArrays.emplace_back(container, array);
    }
  }

  std::unique_ptr<OffsetReader> offsets;
  std::unique_ptr<TrxArrayReader> positions;
  std::vector<TrxArrayReader> fiberArrays;
  std::vector<TrxArrayReader> pointArrays;
  std::uint64_t fibers = 0;
  std::uint64_t points = 0;
};

class TrxReader final : public FiberSource
{
public:
  TrxReader(const std::filesystem::path& path, const Monitor& monitor)
    : container(OpenTrxContainer(path))
    , contents(ReadTrxContents(*this->container, monitor))
    , footprint(this->contents.header)
    , pass(std::make_unique<Pass>(*this->container, this->contents))
  {
  }

  const TractogramHeader& Header() const override { return this->contents.header; }

  bool Read(FiberBatch& batch) override
  {
    batch.Reset(this->contents.header);
    this->ReadOffsets(batch);
    batch.points.resize(batch.offsets.back());
    if (!batch.points.empty())
    {
      this->ReadPositions(batch);
    }
    for (std::size_t index = 0; index < this->pass->fiberArrays.size(); ++index)
    {
      this->pass->fiberArrays[index].Read(batch.FiberCount(), batch.values.perFiber[index]);
    }
    for (std::size_t index = 0; index < this->pass->pointArrays.size(); ++index)
    {
      this->pass->pointArrays[index].Read(batch.points.size(), batch.values.perPoint[index]);
    }
    return batch.FiberCount() > 0;
  }

  void Rewind() override
  {
    // In a folder each array holds a file open, so the old pass goes first.
    this->pass->fiberArrays.clear();
    this->pass->pointArrays.clear();
    this->pass = std::make_unique<Pass>(*this->container, this->contents);
  }

  double Progress() const override
  {
    const std::uint64_t total = this->contents.fibers + this->contents.points;
    return total == 0
      ? 1
      : static_cast<double>(this->pass->fibers + this->pass->points) / static_cast<double>(total);
  }

private:
  void ReadOffsets(FiberBatch& batch)
  {
    Pass& done = *this->pass;
    std::uint64_t points = 0;
    while (done.fibers < this->contents.fibers && points < BatchPoints &&
      batch.FiberCount() < BatchFibers &&
      this->footprint.Of(batch.FiberCount(), points) < BatchBytes)
    {
      if (done.fibers == 0 && done.offsets->Next() != 0)
      {
        this->Fail(0, "does not start at the first point");
      }
      const std::uint64_t end = done.offsets->Next();
      const bool isLast = done.fibers + 1 == this->contents.fibers;
      if (end < done.points || end > this->contents.points ||
        (isLast && end != this->contents.points))
      {
        this->Fail(done.fibers,
          "has the offsets " + std::to_string(done.points) + " to " + std::to_string(end) +
            ", with " + std::to_string(this->contents.points) + " points in all");
      }
      if (end - done.points > this->footprint.MostPointsInAFiber())
      {
        this->Fail(done.fibers,
          "claims " + std::to_string(end - done.points) + " points, and the limit is " +
            std::to_string(this->footprint.MostPointsInAFiber()));
      }
      points += end - done.points;
      batch.offsets.push_back(static_cast<std::uint32_t>(points));
      done.points = end;
      ++done.fibers;
    }
  }

  void ReadPositions(FiberBatch& batch)
  {
    const std::span<Point> points(batch.points);
    if (this->contents.positions->layout.type == ScalarType::Float32)
    {
      this->pass->positions->Read(std::as_writable_bytes(points));
    }
    else
    {
      std::vector<Vector> exact;
      for (std::size_t start = 0; start < points.size(); start += PartSize)
      {
        const auto part = points.subspan(start, std::min(PartSize, points.size() - start));
        exact.resize(part.size());
        this->pass->positions->Read(std::as_writable_bytes(std::span(exact)));
        std::transform(exact.begin(), exact.end(), part.begin(),
          [](const Vector& point) { return As<float>(point); });
        batch.roundingError = std::max(batch.roundingError, RoundingError(exact, part));
      }
    }
    const std::size_t bad = FindNonFinite(points);
    if (bad < points.size())
    {
      const auto fibersFromBad =
        batch.offsets.end() - std::upper_bound(batch.offsets.begin(), batch.offsets.end(), bad);
      this->Fail(
        this->pass->fibers - fibersFromBad, "has a coordinate that is not a finite float32");
    }
  }

  [[noreturn]] void Fail(std::uint64_t fiber, const std::string& fault) const
  {
    throw FileError(
      this->container->Path(), "is damaged: fiber " + std::to_string(fiber) + " " + fault);
  }

  std::unique_ptr<TrxContainer> container;
  TrxContents contents;
  FiberFootprint footprint;
  std::unique_ptr<Pass> pass;
};

}

std::unique_ptr<FiberSource> OpenTrx(const std::filesystem::path& path, const Monitor& monitor)
{
  return std::make_unique<TrxReader>(path, monitor);
}

}
