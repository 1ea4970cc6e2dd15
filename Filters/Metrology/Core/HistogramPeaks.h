#pragma once

#include "Common/Core/Grid/Volume.h"

namespace tomotract::metrology
{

class HistogramPeaks
{
public:
  /// It must have bins, and outlive this.
  explicit HistogramPeaks(const Histogram& values);

  /// The values are taken to be spread evenly over each bin.
  double CountAbove(double value) const;
  double CountWithin(double low, double high) const
  {
    return this->CountAbove(low) - this->CountAbove(high);
  }
  /// The value above which there are so many.
  double ValueBelow(double count) const;

  /// The peaks between `base` + `nearest` and `end`, rising. They are looked for in bins that widen
  /// with their distance from `base`, as the spread of a material's gray does.
  std::vector<double> Find(double base, double nearest, double end) const;

private:
  const Histogram& histogram;
  std::vector<std::uint64_t> above;
};

}
