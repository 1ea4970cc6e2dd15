#include "Images/Core/NanReplacement.h"

#include "Images/Core/StoredValues.h"

namespace tomotract::scan
{
namespace
{

template <typename Real>
class ScanWithoutNan : public ScanSource
{
public:
  explicit ScanWithoutNan(std::unique_ptr<ScanSource> original)
    : source(std::move(original))
  {
  }

  const ScanHeader& Header() const override { return this->source->Header(); }

  void Read(std::int64_t first, std::int64_t end, const SliceSink& sink,
    const Monitor& monitor) const override
  {
    Bytes values;
    const auto replace = [&](ScanSlice slice)
    {
      values.assign(slice.values.begin(), slice.values.end());
      Replace(values);
      slice.values = values;
      sink(slice);
    };
    this->source->Read(first, end, replace, monitor);
  }

  bool CanReadRows() const override { return this->source->CanReadRows(); }

  void ReadRows(const VoxelRange& range, std::span<std::byte> target) const override
  {
    this->source->ReadRows(range, target);
    Replace(target);
  }

private:
  static void Replace(std::span<std::byte> values)
  {
    for (std::size_t start = 0; start < values.size(); start += sizeof(Real))
    {
      const auto value = ValueAt<Real>(values, start);
      const Real replaced = std::isnan(value) ? 0 : value;
      std::memcpy(values.data() + start, &replaced, sizeof replaced);
    }
  }

  std::unique_ptr<ScanSource> source;
};

}

std::unique_ptr<ScanSource> WithZeroForNan(std::unique_ptr<ScanSource> source)
{
  switch (source->Header().type)
  {
    case ScalarType::Float32:
      return std::make_unique<ScanWithoutNan<float>>(std::move(source));
    case ScalarType::Float64:
      return std::make_unique<ScanWithoutNan<double>>(std::move(source));
    default:
      return source;
  }
}

}
