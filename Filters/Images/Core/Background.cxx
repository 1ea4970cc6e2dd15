#include "Images/Core/Background.h"

#include "Common/Core/Io/ByteOrder.h"
#include "Common/Core/Math/Quantile.h"

namespace tomotract::scan
{
namespace
{

/// A sample of one component.
struct BorderSurvey
{
  void Add(double value, bool isAtBorder)
  {
    if (std::isfinite(value))
    {
      this->least = std::min(this->least, value);
      this->greatest = std::max(this->greatest, value);
    }
    if (isAtBorder && std::isfinite(value))
    {
      this->border.push_back(value);
    }
    this->gaps += isAtBorder && std::isnan(value) ? 1 : 0;
  }

  double Background()
  {
    if (this->gaps >= this->border.size())
    {
      return this->gaps > 0 ? NAN : 0;
    }
    const double low = Quantile(this->border, 0.25);
    const double middle = Median(this->border);
    const double high = Quantile(this->border, 0.75);
    const double range = this->greatest - this->least;
    // A border that is even, and darker than the subject, is air.
    if (high - low < range / 5 && middle < this->least + range / 2)
    {
      return middle;
    }
    // Otherwise the subject reaches it, and none of its values may be passed off as air.
    return middle == 0 ? 0 : std::min(low, 0.0);
  }

  std::vector<double> border;
  std::size_t gaps = 0;
  double least = HUGE_VAL;
  double greatest = -HUGE_VAL;
};

}

std::vector<double> BackgroundOf(const ScanSource& source, const Monitor& monitor)
{
  const ScanHeader& header = source.Header();
  const Index& size = header.storedGrid.size;
  // Each axis is sampled at both ends, and at so many places between them.
  constexpr std::int64_t samples = 48;
  const auto next = [&](int axis, std::int64_t index)
  {
    const std::int64_t last = size[axis] - 1;
    return index == last ? size[axis] : std::min(index + size[axis] / samples + 1, last);
  };
  const auto isEnd = [&](int axis, std::int64_t index)
  { return size[axis] > 2 && (index == 0 || index == size[axis] - 1); };

  std::vector<BorderSurvey> surveys(header.components);
  const auto valueAt = [&](std::span<const std::byte> values, std::int64_t place)
  {
    return VisitScalarType(header.type,
      [&]<typename Value>(Value)
      { return static_cast<double>(ValueAt<Value>(values, place * sizeof(Value))); });
  };
  const auto survey = [&](const ScanSlice& slice)
  {
    if (slice.index % (size[2] / samples + 1) != 0 && slice.index != size[2] - 1)
    {
      return;
    }
    for (std::int64_t y = 0; y < size[1]; y = next(1, y))
    {
      for (std::int64_t x = 0; x < size[0]; x = next(0, x))
      {
        for (std::int64_t index = 0; index < slice.components; ++index)
        {
          surveys[slice.firstComponent + index].Add(
            valueAt(slice.values, (y * size[0] + x) * slice.components + index),
            isEnd(0, x) || isEnd(1, y) || isEnd(2, slice.index));
        }
      }
    }
  };
  // The file's warnings come when it is read in earnest.
  source.Read(0, size[2], survey, { .Progress = monitor.Progress });
  std::vector<double> background(surveys.size());
  std::ranges::transform(surveys, background.begin(), &BorderSurvey::Background);
  return background;
}

}
