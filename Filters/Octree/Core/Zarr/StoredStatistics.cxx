#include "Octree/Core/Zarr/StoredStatistics.h"

#include "Common/Core/Grid/ValueCounter.h"
#include "Common/Core/Io/Expansion.h"
#include "Octree/Core/Zarr/ChunkReader.h"

namespace tomotract::octree
{
namespace
{

/// The histogram's low and high come before its counts.
constexpr std::int64_t HistogramEdges = 2;
constexpr std::int64_t NumbersPerRange = 3;

Shape ShapeOfRanges(const Index& counts)
{
  return { counts[2], counts[1], counts[0], NumbersPerRange };
}

template <typename Fits>
std::vector<double> ReadArray(const std::filesystem::path& folder, Fits&& shapeFits)
{
  const ChunkReader reader(ReadZarrArray(folder));
  const ZarrArray& array = reader.Array();
  if (!shapeFits(array.shape) || array.chunkShape != array.shape ||
    array.type != ScalarType::Float64 || !std::ranges::is_sorted(array.encoding.order))
  {
    throw FileError(array.metadata, "does not fit the image that it should describe");
  }
  const Shape chunk(array.shape.size(), 0);
  if (array.ChunkBytes() > HarmlessBytes)
  {
    const InputFile file(reader.FileOf(chunk));
    CheckExpansion(file.Path(), array.ChunkBytes(), file.Size(), MaxCodecRatio);
  }
  std::vector<double> values(array.ChunkBytes() / sizeof(double));
  try
  {
    if (!reader.Read(chunk, std::as_writable_bytes(std::span(values))))
    {
      throw FileError(reader.FileOf(chunk), "is missing");
    }
  }
  catch (const DamagedChunk& cause)
  {
    throw FileError(reader.FileOf(chunk), std::string("is damaged: ") + cause.what());
  }
  return values;
}

Histogram ReadHistogram(const std::filesystem::path& folder)
{
  const std::vector<double> values = ReadArray(folder,
    [](const Shape& shape)
    {
      return shape.size() == 1 && shape[0] >= HistogramEdges &&
        shape[0] <= HistogramEdges + MaxHistogramBins;
    });
  Histogram histogram{ values[0], values[1], {} };
  if (std::ssize(values) > HistogramEdges &&
    !(std::isfinite(histogram.low) && std::isfinite(histogram.high) &&
      histogram.low <= histogram.high))
  {
    throw FileError(folder, "is damaged: its edges are not finite and in order");
  }
  for (const double count : std::span(values).subspan(HistogramEdges))
  {
    if (!(count >= 0 && count < 0x1p63))
    {
      throw FileError(folder, "is damaged: it has a count that cannot be");
    }
    histogram.counts.push_back(static_cast<std::uint64_t>(count));
  }
  return histogram;
}

}

StatisticsArray RangesAsArray(const OctreeSummary& octree, std::size_t level)
{
  const RangeTable& table = octree.ranges[level];
  StatisticsArray array{ NameOfRanges(level), ShapeOfRanges(table.Counts()), {} };
  array.values.reserve(CountOf(table.Counts()) * NumbersPerRange);
  for (std::int64_t place = 0; place < CountOf(table.Counts()); ++place)
  {
    const ValueRange range = table.Get(IndexAt(place, table.Counts()));
    array.values.insert(
      array.values.end(), { range.low, range.high, range.hasNonFinite ? 1. : 0. });
  }
  return array;
}

StatisticsArray HistogramAsArray(const Histogram& histogram)
{
  StatisticsArray array{ HistogramName, { HistogramEdges + std::ssize(histogram.counts) },
    { histogram.low, histogram.high } };
  array.values.insert(array.values.end(), histogram.counts.begin(), histogram.counts.end());
  return array;
}

void ReadStatistics(const std::filesystem::path& store, OctreeSummary& octree)
{
  const std::filesystem::path group = store / StatisticsGroup;
  for (std::size_t level = 0; level < octree.ranges.size(); ++level)
  {
    RangeTable& table = octree.ranges[level];
    const std::vector<double> values = ReadArray(group / NameOfRanges(level),
      [&](const Shape& shape) { return shape == ShapeOfRanges(table.Counts()); });
    for (std::int64_t place = 0; place < CountOf(table.Counts()); ++place)
    {
      const double* numbers = &values[place * NumbersPerRange];
      const ValueRange range{ numbers[0], numbers[1], numbers[2] != 0 };
      table.Set(IndexAt(place, table.Counts()), range);
      octree.header.range.Add(level == 0 ? range : ValueRange{});
    }
  }
  octree.header.histogram = ReadHistogram(group / HistogramName);
}

}
