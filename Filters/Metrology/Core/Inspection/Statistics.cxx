#include "Metrology/Core/Inspection/Statistics.h"

namespace tomotract::inspection
{
namespace
{

struct Entry
{
  double value;
  double weight;
};

double Interpolated(std::span<const Entry> sorted, double share)
{
  const double place = share * static_cast<double>(sorted.size() - 1);
  const auto below = static_cast<std::size_t>(place);
  return std::lerp(sorted[below].value, sorted[std::min(below + 1, sorted.size() - 1)].value,
    place - static_cast<double>(below));
}

/// The least value up to which there is this much weight.
double Reaching(std::span<const Entry> sorted, double weight)
{
  for (const Entry& entry : sorted)
  {
    weight -= entry.weight;
    if (weight <= 0)
    {
      return entry.value;
    }
  }
  return sorted.back().value;
}

}

std::vector<double> PointAreas(const Surface& surface)
{
  std::vector<double> areas(surface.points.size());
  for (Index triangle = 0; triangle < surface.Count(); ++triangle)
  {
    const double third = surface.AreaOf(triangle) / 3;
    for (const Index corner : surface.triangles[triangle])
    {
      areas[corner] += third;
    }
  }
  return areas;
}

std::vector<std::pair<std::string, double>> StatisticsOf(
  std::span<const double> values, std::span<const double> weights, double tolerance)
{
  std::vector<Entry> entries(values.size());
  double total = 0;
  for (std::size_t index = 0; index < values.size(); ++index)
  {
    entries[index] = { values[index], weights.empty() ? 1 : weights[index] };
    total += entries[index].weight;
  }
  std::ranges::sort(entries, {}, &Entry::value);
  const auto meanOf = [&](auto&& term)
  {
    long double sum = 0;
    for (const Entry& entry : entries)
    {
      sum += entry.weight * term(entry.value);
    }
    return static_cast<double>(sum / total);
  };
  const auto spreadAbout = [&](double center)
  { return std::sqrt(meanOf([&](double value) { return (value - center) * (value - center); })); };
  const double mean = meanOf([](double value) { return value; });

  std::vector<std::pair<std::string, double>> columns{ { "Mean", mean },
    { "MeanAbsolute", meanOf([](double value) { return std::abs(value); }) },
    { "RMS", spreadAbout(0) }, { "StandardDeviation", spreadAbout(mean) },
    { "Minimum", entries.front().value }, { "Maximum", entries.back().value } };
  for (const int percent : { 1, 5, 50, 95, 99 })
  {
    const double share = percent / 100.0;
    columns.emplace_back(std::string("P").append(std::to_string(percent)),
      weights.empty() ? Interpolated(entries, share) : Reaching(entries, share * total));
  }
  columns.emplace_back("Tolerance", tolerance);
  columns.emplace_back("WithinTolerance",
    std::min(1.0, meanOf([&](double value) { return std::abs(value) <= tolerance ? 1 : 0; })));
  return columns;
}

}
