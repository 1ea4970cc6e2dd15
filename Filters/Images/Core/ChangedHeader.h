#pragma once

#include "Images/Core/ScanSource.h"

#include <memory>

namespace tomotract::scan
{

/// The same voxels in another place. `header` must keep their number and type. Throws FileError if
/// it is not valid.
inline std::unique_ptr<ScanSource> WithHeader(std::unique_ptr<ScanSource> source, ScanHeader header)
{
  struct Changed : ScanSource
  {
    const ScanHeader& Header() const override { return this->header; }
    void Read(std::int64_t first, std::int64_t end, const SliceSink& sink,
      const Monitor& monitor) const override
    {
      this->source->Read(first, end, sink, monitor);
    }
    bool CanReadRows() const override { return this->source->CanReadRows(); }
    void ReadRows(const VoxelRange& range, std::span<std::byte> target) const override
    {
      this->source->ReadRows(range, target);
    }

    std::unique_ptr<ScanSource> source;
    ScanHeader header;
  };
  header.Validate();
  auto changed = std::make_unique<Changed>();
  changed->source = std::move(source);
  changed->header = std::move(header);
  return changed;
}

}
