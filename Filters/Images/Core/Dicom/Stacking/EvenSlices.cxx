#include "Images/Core/Dicom/Stacking/EvenSlices.h"

#include "Common/Core/Io/ByteOrder.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

namespace tomotract::scan
{
namespace
{

template <typename Value>
void Blend(const Bytes& low, const Bytes& high, double share, Bytes& result)
{
  for (std::size_t start = 0; start < result.size(); start += sizeof(Value))
  {
    const double first = LoadValue<Value>(&low[start]);
    const double second = LoadValue<Value>(&high[start]);
    const auto value = static_cast<Value>(first + share * (second - first));
    std::memcpy(&result[start], &value, sizeof value);
  }
}

class EvenSlices : public ScanSource
{
public:
  EvenSlices(std::unique_ptr<ScanSource> uneven, std::vector<double> sliceHeights)
    : source(std::move(uneven))
    , heights(std::move(sliceHeights))
    , header(this->source->Header())
  {
    // A slice that lies on the new grid keeps its values to the bit.
    for (double& height : this->heights)
    {
      height = std::abs(height - std::round(height)) < 1e-6 ? std::round(height) : height;
    }
    VoxelGrid& grid = this->header.storedGrid;
    grid.steps[2] = grid.steps[2] * (static_cast<double>(grid.size[2] - 1) / this->heights.back());
    grid.size[2] = std::llround(this->heights.back()) + 1;
    this->header.Validate();
  }

  const ScanHeader& Header() const override { return this->header; }

  void Read(std::int64_t first, std::int64_t end, const SliceSink& sink,
    const Monitor& monitor) const override
  {
    if (first >= end)
    {
      return;
    }
    const auto begin = this->heights.begin();
    const std::int64_t lowest =
      std::ranges::upper_bound(this->heights, static_cast<double>(first)) - begin - 1;
    const std::int64_t highest =
      std::ranges::lower_bound(this->heights, static_cast<double>(end - 1)) - begin;

    struct Waiting
    {
      Bytes values;
      int neighborsToCome = 0;
    };
    std::map<std::pair<std::int64_t, std::int64_t>, Waiting> waiting;
    const auto take = [&](const ScanSlice& slice)
    {
      const std::int64_t component = slice.firstComponent;
      const double height = this->heights[slice.index];
      if (const auto index = std::llround(height);
          height == std::round(height) && index >= first && index < end)
      {
        sink({ index, component, 1, slice.values });
      }
      waiting[{ component, slice.index }] = { { slice.values.begin(), slice.values.end() },
        (slice.index > lowest ? 1 : 0) + (slice.index < highest ? 1 : 0) };
      for (const std::int64_t below : { slice.index - 1, slice.index })
      {
        const auto low = waiting.find({ component, below });
        const auto high = waiting.find({ component, below + 1 });
        if (low == waiting.end() || high == waiting.end())
        {
          continue;
        }
        this->FillGap(below, { &low->second.values, &high->second.values }, { first, end },
          [&](std::int64_t index, const Bytes& values) {
            sink({ index, component, 1, values });
          });
        for (const auto& done : { low, high })
        {
          if (--done->second.neighborsToCome == 0)
          {
            waiting.erase(done);
          }
        }
      }
    };
    this->source->Read(lowest, highest + 1, take, monitor);
  }

private:
  /// Gives the slices of the range `wanted` that lie between the slice `below` and the next.
  void FillGap(std::int64_t below, std::pair<const Bytes*, const Bytes*> ends,
    std::pair<std::int64_t, std::int64_t> wanted,
    const std::function<void(std::int64_t, const Bytes&)>& give) const
  {
    const double low = this->heights[below];
    const double high = this->heights[below + 1];
    const auto blend = this->header.type == ScalarType::Float32 ? Blend<float> : Blend<double>;
    Bytes values(ends.first->size());
    for (std::int64_t index = std::max(wanted.first, static_cast<std::int64_t>(low) + 1);
         index < wanted.second && static_cast<double>(index) < high; ++index)
    {
      blend(*ends.first, *ends.second, (static_cast<double>(index) - low) / (high - low), values);
      give(index, values);
    }
  }

  std::unique_ptr<ScanSource> source;
  std::vector<double> heights;
  ScanHeader header;
};

}

std::unique_ptr<ScanSource> WithEvenSlices(
  std::unique_ptr<ScanSource> source, std::vector<double> heights)
{
  return std::make_unique<EvenSlices>(std::move(source), std::move(heights));
}

}
