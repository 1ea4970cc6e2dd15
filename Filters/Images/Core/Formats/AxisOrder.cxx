#include "Images/Core/Formats/AxisOrder.h"

#include "Images/Core/Memory.h"

#include <algorithm>
#include <cstring>

namespace tomotract::scan
{
namespace
{

/// A combination of indices along the axes that are not in space.
struct ComponentPlace
{
  std::int64_t component = 0;
  /// In values, from the start of `axes`.
  std::int64_t offset = 0;
};

ComponentPlace PlaceOfNumber(std::span<const StoredAxis> axes, std::int64_t number)
{
  ComponentPlace place;
  std::int64_t stride = 1;
  for (const StoredAxis& axis : axes)
  {
    if (axis.componentStep > 0)
    {
      const std::int64_t index = number % axis.size;
      number /= axis.size;
      place.component += (axis.isReversed ? axis.size - 1 - index : index) * axis.componentStep;
      place.offset += index * stride;
    }
    stride *= axis.size;
  }
  return place;
}

/// Reads all that lies within one step of the third axis as one slab, and parts it into slices.
class RearrangedScan : public ScanSource
{
public:
  RearrangedScan(ScanHeader scanHeader, VoxelStorage storage, const std::vector<StoredAxis>& axes)
    : header(std::move(scanHeader))
  {
    std::int64_t stride = 1;
    std::size_t spatial = 0;
    for (const StoredAxis& axis : axes)
    {
      if (axis.componentStep == 0)
      {
        this->strides[spatial++] = stride;
      }
      (spatial < 3 ? this->inner : this->outer).push_back(axis);
      stride *= axis.size;
    }
    const Index& size = this->header.storedGrid.size;
    this->innerComponents = this->strides[2] / (size[0] * size[1]);
    ScanHeader slabHeader = this->header;
    slabHeader.storedGrid.size = { this->strides[1], this->strides[2] / this->strides[1], size[2] };
    slabHeader.components /= this->innerComponents;
    storage.interleaved = 1;
    this->slabs = OpenStoredScan(std::move(slabHeader), std::move(storage));
    this->header.type = this->slabs->Header().type;
    this->header.file = this->slabs->Header().file;
  }

  const ScanHeader& Header() const override { return this->header; }

  void Read(std::int64_t first, std::int64_t end, const SliceSink& sink,
    const Monitor& monitor) const override
  {
    const Index& size = this->header.storedGrid.size;
    const std::size_t valueBytes = SizeOf(this->header.type);
    const std::size_t sliceBytes = size[0] * size[1] * valueBytes;
    RequireMemory(static_cast<double>(sliceBytes * (this->innerComponents + 1)), this->header.path);
    Bytes slice;
    const auto part = [&](const ScanSlice& slab)
    {
      slice.resize(sliceBytes);
      const std::int64_t base = PlaceOfNumber(this->outer, slab.firstComponent).component;
      for (std::int64_t number = 0; number < this->innerComponents; ++number)
      {
        const ComponentPlace place = PlaceOfNumber(this->inner, number);
        std::byte* target = slice.data();
        for (std::int64_t y = 0; y < size[1]; ++y)
        {
          for (std::int64_t x = 0; x < size[0]; ++x, target += valueBytes)
          {
            const std::int64_t value = place.offset + y * this->strides[1] + x * this->strides[0];
            std::memcpy(target, &slab.values[value * valueBytes], valueBytes);
          }
        }
        sink({ slab.index, base + place.component, 1, slice });
      }
    };
    this->slabs->Read(first, end, part, monitor);
  }

private:
  ScanHeader header;
  std::unique_ptr<ScanSource> slabs;
  /// The axes before the third in space, and the rest.
  std::vector<StoredAxis> inner;
  std::vector<StoredAxis> outer;
  std::int64_t innerComponents = 1;
  /// Of the axes in space, in values.
  Index strides{};
};

}

std::unique_ptr<ScanSource> OpenStoredAxes(
  ScanHeader header, VoxelStorage storage, const std::vector<StoredAxis>& axes)
{
  header.Validate();
  bool isUsual = true;
  std::int64_t components = 1;
  int spatial = 0;
  for (const StoredAxis& axis : axes)
  {
    if (axis.componentStep == 0)
    {
      ++spatial;
    }
    else if (axis.size > 1)
    {
      isUsual &= spatial % 3 == 0 && !axis.isReversed && axis.componentStep == components;
      components *= axis.size;
      storage.interleaved = spatial == 0 ? components : storage.interleaved;
    }
  }
  if (isUsual)
  {
    return OpenStoredScan(std::move(header), std::move(storage));
  }
  return std::make_unique<RearrangedScan>(std::move(header), std::move(storage), axes);
}

}
