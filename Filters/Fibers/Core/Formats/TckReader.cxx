#include "Common/Core/Errors.h"
#include "Common/Core/Io/ByteOrder.h"
#include "Fibers/Core/Formats/Coordinates.h"
#include "Fibers/Core/Formats/PlainFormats.h"
#include "Fibers/Core/Formats/TckHeader.h"

#include <cmath>

namespace tomotract
{
namespace
{

/// The file is read in windows that stay in the processor's cache while they are scanned and their
/// fibers are copied out. Reading into the batch would add a pass, since a vector zeroes what it
/// gains and the points would still have to close the gaps that the marks leave.
constexpr std::size_t WindowTriplets = std::size_t{ 1 } << 14;

class TckReader final : public FiberSource
{
public:
  TckReader(const std::filesystem::path& path, Monitor listener)
    : file(path)
    , monitor(std::move(listener))
    , layout(ReadTckHeader(this->file))
    , tripletSize(this->layout.isDouble ? sizeof(Vector) : sizeof(Point))
    , triplets(this->file.IsGzipped()
          ? 0
          : (this->file.StoredSize() - this->layout.dataOffset) / this->tripletSize)
  {
    this->header.properties = std::move(this->layout.properties);
  }

  void KeepPart(std::uint32_t index, std::uint32_t count)
  {
    const auto border = [&](std::uint64_t part)
    { return this->triplets / count * part + this->triplets % count * part / count; };
    this->part = { border(index), border(index + std::uint64_t{ 1 }) };
    if (this->triplets == 0)
    {
      this->RefuseParts();
    }
    this->Rewind();
  }

  const TractogramHeader& Header() const override { return this->header; }

  bool Read(FiberBatch& batch) override
  {
    batch.Reset(this->header);
    while (!this->ended && !batch.IsFull() && (!this->part || this->Place() < this->part->second))
    {
      this->ReadFiber(batch);
    }
    return batch.FiberCount() > 0;
  }

  void Rewind() override
  {
    this->window.clear();
    this->windowStart = 0;
    this->cursor = 0;
    this->ended = false;
    if (this->part && this->part->first > 0)
    {
      // The fiber that runs into the part belongs to the one before.
      this->windowStart = this->part->first - 1;
      FiberBatch skipped;
      this->ReadFiber(skipped);
    }
    this->fibers = 0;
  }

  double Progress() const override
  {
    if (this->file.IsGzipped())
    {
      return this->file.Progress();
    }
    const auto [first, end] = this->part.value_or(std::pair(0, this->triplets));
    return this->ended || this->Place() >= end
      ? 1
      : static_cast<double>(this->Place() - first) / static_cast<double>(end - first);
  }

private:
  enum class Mark
  {
    FiberEnd,
    DataEnd,
  };

  std::uint64_t Place() const { return this->windowStart + this->cursor; }

  void ReadFiber(FiberBatch& batch)
  {
    const std::size_t start = batch.points.size();
    if (!this->CopyUpToMark(batch))
    {
      this->RefuseParts();
      batch.points.resize(start);
      this->ended = true;
      this->WarnOnce("has no end mark, so it is truncated or still being written; read its " +
        std::to_string(this->fibers) + " whole fibers");
      return;
    }
    this->ended = this->TakeMark() == Mark::DataEnd;
    if (this->ended != (this->Place() == this->triplets))
    {
      this->RefuseParts();
    }
    if (this->ended && this->file.IsGzipped())
    {
      // The checksum is at the very end.
      this->file.Skip(UINT64_MAX);
    }
    if (!this->ended || batch.points.size() > start)
    {
      batch.EndFiber();
      ++this->fibers;
    }
  }

  /// Returns false if the file ends before a mark.
  bool CopyUpToMark(FiberBatch& batch)
  {
    while (this->cursor < this->window.size() || this->NextWindow())
    {
      const auto rest = std::span<const Point>(this->window).subspan(this->cursor);
      const auto run = rest.first(FindNonFinite(rest));
      if (batch.points.size() - batch.offsets.back() + run.size() > MaxPointsPerFiber)
      {
        this->Fail("has more than " + std::to_string(MaxPointsPerFiber) + " points");
      }
      batch.points.insert(batch.points.end(), run.begin(), run.end());
      if (this->layout.isDouble)
      {
        const auto exact = std::span(this->exactWindow).subspan(this->cursor, run.size());
        batch.roundingError = std::max(batch.roundingError, RoundingError(exact, run));
      }
      this->cursor += run.size();
      if (run.size() < rest.size())
      {
        return true;
      }
    }
    return false;
  }

  Mark TakeMark()
  {
    const Point& rounded = this->window[this->cursor];
    const Vector mark = this->layout.isDouble ? this->exactWindow[this->cursor]
                                              : Vector{ rounded[0], rounded[1], rounded[2] };
    ++this->cursor;
    if (std::isnan(mark[0]) && std::isnan(mark[1]) && std::isnan(mark[2]))
    {
      return Mark::FiberEnd;
    }
    if (!std::isinf(mark[0]) || !std::isinf(mark[1]) || !std::isinf(mark[2]))
    {
      this->Fail("has a coordinate that is not a finite float32");
    }
    return Mark::DataEnd;
  }

  bool NextWindow()
  {
    this->windowStart += this->window.size();
    this->cursor = 0;
    if (this->layout.isDouble)
    {
      this->Fill(this->exactWindow);
      this->window.resize(this->exactWindow.size());
      std::transform(this->exactWindow.begin(), this->exactWindow.end(), this->window.begin(),
        As<float, double>);
    }
    else
    {
      this->Fill(this->window);
    }
    return !this->window.empty();
  }

  template <typename Value>
  void Fill(std::vector<std::array<Value, 3>>& target)
  {
    target.resize(WindowTriplets);
    const std::uint64_t offset = this->layout.dataOffset + this->windowStart * this->tripletSize;
    target.resize(
      this->file.ReadAt(offset, std::as_writable_bytes(std::span(target))) / this->tripletSize);
    if (this->layout.isBigEndian)
    {
      SwapBytes<sizeof(Value)>(std::as_writable_bytes(std::span(target)));
    }
  }

  void RefuseParts() const
  {
    if (this->part)
    {
      throw FileError(
        this->file.Path(), "does not end at its end mark, so it cannot be read in parts");
    }
  }

  void WarnOnce(const std::string& message)
  {
    if (!std::exchange(this->warned, true))
    {
      this->monitor.Warn(this->file.Path().string() + ": " + message);
    }
  }

  [[noreturn]] void Fail(const std::string& fault) const
  {
    throw FileError(
      this->file.Path(), "is damaged: fiber " + std::to_string(this->fibers) + " " + fault);
  }

  ByteReader file;
  Monitor monitor;
  TckHeader layout;
  TractogramHeader header;
  std::size_t tripletSize;
  /// 0 in a gzipped file, which does not tell.
  std::uint64_t triplets;
  /// The triplets at which its fibers may start.
  std::optional<std::pair<std::uint64_t, std::uint64_t>> part;

  std::vector<Point> window;
  std::vector<Vector> exactWindow;
  std::uint64_t windowStart = 0;
  std::size_t cursor = 0;
  std::uint64_t fibers = 0;
  bool ended = false;
  bool warned = false;
};

}

std::unique_ptr<FiberSource> OpenTck(const std::filesystem::path& path, const Monitor& monitor)
{
  return std::make_unique<TckReader>(path, monitor);
}

std::unique_ptr<FiberSource> OpenTckPart(const std::filesystem::path& path, std::uint32_t index,
  std::uint32_t count, const Monitor& monitor)
{
  auto reader = std::make_unique<TckReader>(path, monitor);
  reader->KeepPart(index, count);
  return reader;
}

}
