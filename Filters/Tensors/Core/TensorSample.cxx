#include "Tensors/Core/TensorSample.h"

#include "Images/Core/StoredValues.h"

#include <algorithm>

namespace tomotract
{

TensorSample::TensorSample(const scan::ScanSource& source, const Monitor& monitor)
  : voxels(source.Header().WorldGrid())
  , components(source.Header().components)
{
  const scan::ScanHeader& header = source.Header();
  const Index& size = header.storedGrid.size;
  const Index& strides = this->voxels.strides;
  std::vector<float> row;
  const auto take = [&](const scan::ScanSlice& slice)
  {
    if (slice.index % strides[2] != 0)
    {
      return;
    }
    // Not before the first slice has come, since a damaged header may claim any size.
    this->values.resize(this->voxels.Count() * this->components);
    row.resize(size[0] * slice.components);
    const std::size_t rowBytes = row.size() * SizeOf(header.type);
    for (std::int64_t j = 0; j < size[1]; j += strides[1])
    {
      scan::ConvertValues(slice.values.subspan(j * rowBytes, rowBytes), header.type, {},
        std::as_writable_bytes(std::span(row)), ScalarType::Float32);
      std::int64_t number = this->voxels.NumberOf({ 0, j / strides[1], slice.index / strides[2] });
      for (std::int64_t i = 0; i < size[0]; i += strides[0])
      {
        std::copy_n(&row[i * slice.components], slice.components,
          &this->values[number++ * this->components + slice.firstComponent]);
      }
    }
  };
  source.Read(0, size[2], take, { .Progress = monitor.Progress });
}

std::span<const double> TensorSample::At(
  const Index& voxel, std::size_t count, Values& buffer) const
{
  const Index& strides = this->voxels.strides;
  return this->Last(
    this->voxels.NumberOf({ voxel[0] / strides[0], voxel[1] / strides[1], voxel[2] / strides[2] }),
    count, buffer);
}

std::span<const double> TensorSample::Last(
  std::int64_t number, std::size_t count, Values& buffer) const
{
  std::copy_n(&this->values[(number + 1) * this->components - count], count, buffer.begin());
  return std::span(buffer).first(count);
}

}
