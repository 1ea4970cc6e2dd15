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
    std::vector<Real> values;
    const auto replace = [&](ScanSlice slice)
    {
      values.resize(slice.values.size() / sizeof(Real));
      for (std::size_t index = 0; index < values.size(); ++index)
      {
        const auto value = ValueAt<Real>(slice.values, index * sizeof(Real));
        values[index] = std::isnan(value) ? 0 : value;
      }
      slice.values = std::as_bytes(std::span(values));
      sink(slice);
    };
    this->source->Read(first, end, replace, monitor);
  }

private:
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
