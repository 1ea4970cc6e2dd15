#include "Common/Core/Errors.h"
#include "Common/Core/Io/ByteOrder.h"
#include "Common/Core/Io/OutputFile.h"
#include "Fibers/Core/Formats/PlainFormats.h"
#include "Fibers/Core/Formats/TckHeader.h"
#include "Fibers/Core/Formats/Trx/TrxNotes.h"

#include <cmath>
#include <limits>

namespace tomotract
{
namespace
{

/// Appends each fiber's values and a NaN. False if a value would pass for such a mark.
template <typename Stored, typename Value>
bool AppendTrackScalars(const FiberBatch& batch, const Bytes& values, OutputFile& file)
{
  std::vector<Stored> stored;
  stored.reserve(batch.points.size() + batch.FiberCount());
  for (std::size_t fiber = 0; fiber < batch.FiberCount(); ++fiber)
  {
    for (std::size_t point = batch.offsets[fiber]; point < batch.offsets[fiber + 1]; ++point)
    {
      stored.push_back(static_cast<Stored>(LoadValue<Value>(&values[point * sizeof(Value)])));
      if (!std::isfinite(stored.back()))
      {
        return false;
      }
    }
    stored.push_back(std::numeric_limits<Stored>::quiet_NaN());
  }
  file.Append(std::as_bytes(std::span(stored)));
  return true;
}

}

void WriteTck(FiberSource& source, const std::filesystem::path& path, const Monitor& monitor)
{
  constexpr float NotANumber = std::numeric_limits<float>::quiet_NaN();
  constexpr float Infinity = std::numeric_limits<float>::infinity();
  constexpr Point FiberEnd{ NotANumber, NotANumber, NotANumber };
  constexpr Point DataEnd{ Infinity, Infinity, Infinity };

  OutputFile file(path);
  const TractogramHeader& header = source.Header();
  const FileWarnings warnings(path, monitor);
  warnings.List("a .tck holds no per-fiber arrays; dropped", NamesOf(header.fiberArrays));
  warnings.List("a .tck holds no per-point arrays, as a .tsf beside it can; dropped",
    NamesOf(header.pointArrays));
  warnings.List("a .tck holds no groups; dropped", NamesOf(header.groups));
  WarnOfDroppedTrxFiles(header.properties, warnings);

  const std::string propertyLines = FormatTckProperties(header.properties, warnings);
  TrackStamp stamp(header.properties);
  const auto writeHeader = [&]
  {
    const std::string text = FormatTckHeader(propertyLines, stamp);
    file.WriteAt(0, std::as_bytes(std::span(text)));
  };
  writeHeader();

  std::uint64_t emptyFibers = 0;
  FiberBatch batch;
  std::vector<Point> triplets;
  source.Rewind();
  while (source.Read(batch))
  {
    triplets.clear();
    for (std::size_t index = 0; index < batch.FiberCount(); ++index)
    {
      const std::span<const Point> fiber = batch.Fiber(index);
      triplets.insert(triplets.end(), fiber.begin(), fiber.end());
      triplets.push_back(FiberEnd);
      emptyFibers += fiber.empty() ? 1 : 0;
    }
    stamp.Add(batch);
    file.Append(std::as_bytes(std::span(triplets)));
    monitor.Progress(source.Progress());
  }
  file.Append(std::as_bytes(std::span(DataEnd)));
  writeHeader();
  warnings.KeptEmptyFibers(emptyFibers);
  monitor.Progress(1);
  file.Commit();
}

void WriteTsf(
  FiberSource& source, std::size_t array, const std::filesystem::path& path, const Monitor& monitor)
{
  const ArrayLayout& layout = source.Header().pointArrays.at(array);
  const auto refuse = [&](const std::string& cause)
  {
    throw FileError(
      path, "cannot be written: " + Quote(layout.name) + cause + ". A .trx can hold the array.");
  };
  if (layout.components != 1)
  {
    refuse(" has several components, and a .tsf has one value for each point");
  }
  const bool isDouble = layout.type != ScalarType::Float32 && SizeOf(layout.type) > 2;
  OutputFile file(path);
  TrackStamp stamp(source.Header().properties);
  const auto writeHeader = [&]
  {
    const std::string text = FormatTsfHeader(isDouble, stamp);
    file.WriteAt(0, std::as_bytes(std::span(text)));
  };
  writeHeader();
  source.Rewind();
  for (FiberBatch batch; source.Read(batch); monitor.Progress(source.Progress()))
  {
    const auto append = [&]<typename Value>(Value)
    {
      const Bytes& values = batch.values.perPoint[array];
      return isDouble ? AppendTrackScalars<double, Value>(batch, values, file)
                      : AppendTrackScalars<float, Value>(batch, values, file);
    };
    if (!VisitScalarType(layout.type, append))
    {
      refuse(" has values that are NaN or infinite, which in a .tsf end a fiber");
    }
    stamp.Add(batch);
  }
  writeHeader();
  file.Commit();
}

}
