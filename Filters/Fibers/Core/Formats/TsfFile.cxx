#include "Common/Core/Errors.h"
#include "Common/Core/Io/ByteOrder.h"
#include "Fibers/Core/Formats/ScalarFiles.h"

#include <cmath>

namespace tomotract
{
namespace
{

constexpr std::uint64_t WindowValues = std::uint64_t{ 1 } << 16;

/// Calls `visit` with each value before the end mark, which MRtrix itself does not write.
template <typename Value, typename Visit>
void ForEachValue(ByteReader& file, const TckHeader& header, const Monitor& monitor, Visit visit)
{
  std::vector<Value> window(WindowValues);
  for (std::uint64_t offset = header.dataOffset; window.size() == WindowValues;
       offset += WindowValues * sizeof(Value))
  {
    window.resize(file.ReadAt(offset, std::as_writable_bytes(std::span(window))) / sizeof(Value));
    if (header.isBigEndian)
    {
      SwapBytes<sizeof(Value)>(std::as_writable_bytes(std::span(window)));
    }
    for (const Value value : window)
    {
      if (std::isinf(value))
      {
        return;
      }
      visit(value);
    }
    monitor.Progress(
      std::min(static_cast<double>(offset) / static_cast<double>(file.StoredSize()), 1.0));
  }
}

}

TsfFile::TsfFile(const std::filesystem::path& path, Monitor listener)
  : file(path)
  , monitor(std::move(listener))
  , header(ReadTsfHeader(this->file))
{
}

void TsfFile::Read(const WantedFibers& wanted,
  const std::function<std::uint64_t(std::uint64_t)>& pointCount, const Properties& tractogram,
  std::span<std::byte> values)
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
  const std::string own = TrackStamp(this->header.properties).Given();
  const std::string expected = TrackStamp(tractogram).Given();
  if (!own.empty() && !expected.empty() && own != expected)
  {
    FileWarnings(this->file.Path(), this->monitor)
      .Say("has the timestamp " + Quote(own) + " and the tractogram has " + Quote(expected) +
        ", so it may have been made for other fibers");
  }
}

}
