#include "Common/Core/ByteOrder.h"
#include "Common/Core/Errors.h"
#include "Fibers/Core/Formats/ScalarFiles.h"

#include <cmath>

namespace tomotract
{
namespace
{

constexpr std::uint64_t WindowValues = std::uint64_t{ 1 } << 16;

/// Calls `visit` with each value before the end mark, which MRtrix itself does not write.
template <typename Value, typename Visit>
void ForEachValue(
  const InputFile& file, const TckHeader& header, const Monitor& monitor, Visit visit)
{
  const std::uint64_t count = (file.Size() - header.dataOffset) / sizeof(Value);
  std::vector<Value> window;
  for (std::uint64_t start = 0; start < count; start += window.size())
  {
    window.resize(std::min(WindowValues, count - start));
    const auto bytes = std::as_writable_bytes(std::span(window));
    file.Read(header.dataOffset + start * sizeof(Value), bytes);
    if (header.isBigEndian)
    {
      SwapBytes<sizeof(Value)>(bytes);
    }
    for (const Value value : window)
    {
      if (std::isinf(value))
      {
        return;
      }
      visit(value);
    }
    monitor.Progress(static_cast<double>(start) / static_cast<double>(count));
  }
}

std::string Timestamp(const Properties& properties)
{
  const auto found = std::find_if(properties.begin(), properties.end(),
    [](const auto& entry) { return entry.first == "timestamp"; });
  return found == properties.end() ? "" : found->second;
}

}

TsfFile::TsfFile(const std::filesystem::path& path, Monitor listener)
  : file(path)
  , monitor(std::move(listener))
  , header(ReadTsfHeader(this->file, this->monitor))
{
}

void TsfFile::Read(const WantedFibers& wanted,
  const std::function<std::uint64_t(std::uint64_t)>& pointCount, const Properties& tractogram,
  std::span<std::byte> values) const
{
  std::uint64_t fiber = 0;
  std::uint64_t points = 0;
  std::string firstMismatch;
  const auto endFiber = [&]
  {
    if (wanted.Holds(fiber) && firstMismatch.empty() && points != pointCount(fiber - wanted.first))
    {
      firstMismatch = "has " + std::to_string(points) + " values for fiber " +
        std::to_string(fiber) + ", which has " + std::to_string(pointCount(fiber - wanted.first)) +
        " points";
    }
    ++fiber;
    points = 0;
  };
  const auto visit = [&](auto value)
  {
    if (std::isnan(value))
    {
      endFiber();
      return;
    }
    ++points;
    if (wanted.Holds(fiber) && values.size() >= sizeof value)
    {
      std::memcpy(values.data(), &value, sizeof value);
      values = values.subspan(sizeof value);
    }
  };
  if (this->header.isDouble)
  {
    ForEachValue<double>(this->file, this->header, this->monitor, visit);
  }
  else
  {
    ForEachValue<float>(this->file, this->header, this->monitor, visit);
  }
  if (points > 0)
  {
    endFiber();
  }

  if (fiber != wanted.total)
  {
    throw FileError(this->file.Path(),
      "has values for " + std::to_string(fiber) + " fibers, but the tractogram has " +
        std::to_string(wanted.total));
  }
  if (!firstMismatch.empty())
  {
    throw FileError(this->file.Path(), firstMismatch);
  }
  const std::string own = Timestamp(this->header.properties);
  const std::string expected = Timestamp(tractogram);
  if (!own.empty() && !expected.empty() && own != expected)
  {
    FileWarnings(this->file.Path(), this->monitor)
      .Say("has the timestamp " + Quote(own) + " and the tractogram has " + Quote(expected) +
        ", so it may have been made for other fibers");
  }
}

}
