#include "Common/Core/Io/OutputFile.h"
#include "Fibers/Core/Formats/PlainFormats.h"
#include "Fibers/Core/Formats/TckHeader.h"

#include <limits>

namespace tomotract
{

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
  warnings.List("a .tck holds no per-point arrays; dropped", NamesOf(header.pointArrays));
  warnings.List("a .tck holds no groups; dropped", NamesOf(header.groups));
  if (header.space)
  {
    warnings.Say("a .tck holds no reference space; dropped it, which moves no point");
  }

  const std::string propertyLines = FormatTckProperties(header.properties, warnings);
  const auto writeHeader = [&](std::uint64_t count)
  {
    const std::string text = FormatTckHeader(propertyLines, count);
    file.WriteAt(0, std::as_bytes(std::span(text)));
  };
  writeHeader(0);

  std::uint64_t fibers = 0;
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
    fibers += batch.FiberCount();
    file.Append(std::as_bytes(std::span(triplets)));
    monitor.Progress(source.Progress());
  }
  file.Append(std::as_bytes(std::span(DataEnd)));
  writeHeader(fibers);
  warnings.KeptEmptyFibers(emptyFibers);
  monitor.Progress(1);
  file.Commit();
}

}
