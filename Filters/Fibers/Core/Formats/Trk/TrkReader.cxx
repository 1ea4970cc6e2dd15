#include "Common/Core/Errors.h"
#include "Common/Core/Io/ByteOrder.h"
#include "Fibers/Core/Formats/Coordinates.h"
#include "Fibers/Core/Formats/Limits.h"
#include "Fibers/Core/Formats/PlainFormats.h"
#include "Fibers/Core/Formats/Trk/TrkSpace.h"

namespace tomotract
{
namespace
{

/// A long fiber is read in parts, so that memory grows only as its data really arrives.
constexpr std::size_t PartBytes = std::size_t{ 1 } << 16;

/// Appends the values that start at `row` to one buffer for each array.
void SplitRow(
  const std::byte* row, const std::vector<ArrayLayout>& layouts, std::vector<Bytes>& buffers)
{
  for (std::size_t index = 0; index < layouts.size(); ++index)
  {
    const std::byte* end = row + layouts[index].components * sizeof(float);
    buffers[index].insert(buffers[index].end(), row, end);
    row = end;
  }
}

class TrkReader final : public FiberSource
{
public:
  TrkReader(const std::filesystem::path& path, const Monitor& monitor)
    : input(path)
    , isBigEndian(this->stored.Read(this->input))
  {
    const TrkSpace space = ReadTrkSpace(this->stored, path, monitor);
    this->storedToWorld = space.storedToWorld;
    this->header.space = space.reference;
    this->header.pointArrays = this->stored.pointColumns.Layouts("scalars");
    this->header.fiberArrays = this->stored.fiberColumns.Layouts("properties");
    this->footprint = FiberFootprint(this->header);
  }

  const TractogramHeader& Header() const override { return this->header; }

  bool Read(FiberBatch& batch) override
  {
    batch.Reset(this->header);
    while (!batch.IsFull() &&
      this->footprint.Of(batch.FiberCount(), batch.points.size()) < BatchBytes && this->HasFiber())
    {
      this->ReadFiber(batch);
      ++this->fibers;
    }
    return batch.FiberCount() > 0;
  }

  void Rewind() override
  {
    this->input.Rewind();
    this->fibers = 0;
    this->Take(sizeof(TrkHeader));
  }

  double Progress() const override { return this->input.Progress(); }

private:
  bool HasFiber()
  {
    const bool hasData = !this->input.AtEnd();
    const auto promised = static_cast<std::uint64_t>(this->stored.fiberCount);
    if (promised > 0 && hasData != (this->fibers < promised))
    {
      throw FileError(this->input.Path(),
        hasData
          ? "is damaged: data follows the " + std::to_string(promised) + " fibers that it counts"
          : "is truncated: it has " + std::to_string(this->fibers) + " of its " +
            std::to_string(promised) + " fibers");
    }
    return hasData;
  }

  void ReadFiber(FiberBatch& batch)
  {
    const std::size_t count = LoadValue<std::uint32_t>(this->Take(sizeof(std::uint32_t)));
    if (count > this->footprint.MostPointsInAFiber())
    {
      this->Fail("is damaged",
        "claims " + std::to_string(count) + " points, and the limit is " +
          std::to_string(this->footprint.MostPointsInAFiber()));
    }
    if (this->footprint.Of(1, count) > this->input.MostRemaining())
    {
      this->FailTruncated();
    }
    const std::size_t partPoints = PartBytes / this->footprint.Of(0, 1) + 1;
    for (std::size_t done = 0; done < count; done += partPoints)
    {
      this->ReadPoints(std::min(partPoints, count - done), batch);
    }
    SplitRow(this->Take(this->footprint.Of(1, 0)), this->header.fiberArrays, batch.values.perFiber);
    batch.EndFiber();
  }

  void ReadPoints(std::size_t count, FiberBatch& batch)
  {
    const std::size_t rowSize = this->footprint.Of(0, 1);
    const std::byte* row = this->Take(count * rowSize);
    batch.points.resize(batch.points.size() + count);
    const std::span<Point> points = std::span(batch.points).last(count);
    for (Point& point : points)
    {
      point = As<float>(this->storedToWorld(LoadValue<Point>(row)));
      SplitRow(row + sizeof(Point), this->header.pointArrays, batch.values.perPoint);
      row += rowSize;
    }
    if (FindNonFinite(points) < count)
    {
      this->Fail("is damaged", "has a coordinate that is not a finite float32");
    }
  }

  /// The next bytes, as 32-bit values in our byte order. They last until the next call.
  const std::byte* Take(std::size_t size)
  {
    this->scratch.resize(std::max(size, this->scratch.size()));
    const std::span<std::byte> bytes = std::span(this->scratch).first(size);
    if (!this->input.Read(bytes))
    {
      this->FailTruncated();
    }
    if (this->isBigEndian)
    {
      SwapBytes<sizeof(float)>(bytes);
    }
    return bytes.data();
  }

  [[noreturn]] void FailTruncated() const
  {
    this->Fail("is truncated or damaged", "runs past the end of the file");
  }

  [[noreturn]] void Fail(const std::string& state, const std::string& fault) const
  {
    throw FileError(
      this->input.Path(), state + ": fiber " + std::to_string(this->fibers) + " " + fault);
  }

  ByteReader input;
  TrkHeader stored;
  bool isBigEndian;
  TractogramHeader header;
  Affine storedToWorld;
  /// Every value is a float32, so it also gives sizes in the file.
  FiberFootprint footprint;
  Bytes scratch;
  std::uint64_t fibers = 0;
};

}

std::unique_ptr<FiberSource> OpenTrk(const std::filesystem::path& path, const Monitor& monitor)
{
  return std::make_unique<TrkReader>(path, monitor);
}

}
