#include "Metrology/Core/Steps/PoissonSurface.h"

#include "Common/Core/Io/NumberText.h"
#include "Common/Core/MonitorPart.h"
#include "Common/Core/Parallel.h"
#include "Images/Core/Memory.h"
#include "Metrology/Core/Contouring.h"
#include "Metrology/Core/GridAxes.h"
#include "Metrology/Core/Steps/PoissonLevel.h"

#include <numbers>

namespace tomotract::metrology
{
namespace
{

/// For each cell of area, against the fit of the gradient.
constexpr float Screening = 8;
constexpr float Margin = 4;
constexpr double MostCells = 5000.0 * 5000 * 5000;

/// A sample that is much larger than a cell becomes a disk of smaller ones.
void AddSpread(const SurfaceSample& sample, std::vector<PoissonSample>& spread)
{
  constexpr float GoldenAngle = 2.39996F;
  const int count = sample.area > 4 ? static_cast<int>(sample.area / 1.5F) : 1;
  const float area = sample.area / static_cast<float>(count);
  const auto [across, along] = TangentsOf(sample.normal);
  for (int index = 0; index < count; ++index)
  {
    const auto place = static_cast<float>(index);
    const float radius = std::sqrt(place * area / std::numbers::pi_v<float>);
    const Point offset =
      across * std::cos(place * GoldenAngle) + along * std::sin(place * GoldenAngle);
    spread.push_back({ sample.position + offset * radius, sample.normal * area, Screening * area });
  }
}

/// One sample for each cell of the next coarser level. The screening stays in proportion to area.
std::vector<PoissonSample> Coarsened(std::span<const PoissonSample> samples)
{
  std::vector<std::pair<CellKey, VertexId>> order(samples.size());
  ForEach(samples.size(),
    [&](VertexId id) {
      order[id] = { KeyOf(CellOf(samples[id].position * 0.5F)), id };
    });
  std::sort(order.begin(), order.end());
  std::vector<PoissonSample> merged;
  for (auto at = order.begin(); at != order.end();)
  {
    const CellKey key = at->first;
    const Point corner = As<float>(CellOf(key));
    PoissonSample sum;
    for (; at != order.end() && at->first == key; ++at)
    {
      const PoissonSample& sample = samples[at->second];
      sum.position += (sample.position * 0.5F - corner) * sample.screening;
      sum.flux += sample.flux;
      sum.screening += sample.screening;
    }
    merged.push_back(
      { corner + sum.position * (0.9999F / sum.screening), sum.flux * 0.25F, sum.screening / 4 });
  }
  return merged;
}

/// A wall that is thinner than a cell never reaches a half, and holding it there would fill all
/// that it encloses. So screening fades where the normals around a sample cancel.
std::vector<PoissonSample> Loosened(std::span<const PoissonSample> samples)
{
  std::vector<std::pair<CellKey, VertexId>> order(samples.size());
  ForEach(samples.size(),
    [&](VertexId id) {
      order[id] = { KeyOf(CellOf(samples[id].position)), id };
    });
  std::sort(order.begin(), order.end());
  std::vector<CellKey> keys(samples.size());
  std::transform(
    order.begin(), order.end(), keys.begin(), [](const auto& pair) { return pair.first; });
  std::vector<PoissonSample> loosened(samples.size());
  ForEach(samples.size(),
    [&](std::size_t index)
    {
      Point flux{};
      float screening = 0;
      ForKeysIn(keys, CellsAround(keys[index]),
        [&](std::size_t other)
        {
          flux += samples[order[other].second].flux;
          screening += samples[order[other].second].screening;
        });
      const float agreement = Length(flux) * Screening / screening;
      loosened[index] = samples[order[index].second];
      loosened[index].screening *= std::pow(std::max(2 * agreement - 1, 0.0F), 4.0F);
    });
  return loosened;
}

BandField Solve(std::vector<PoissonSample> finest, const Index& size, const Monitor& monitor)
{
  std::vector<std::vector<PoissonSample>> ofLevels;
  ofLevels.push_back(std::move(finest));
  for (std::int64_t side = std::max({ size[0], size[1], size[2] }); side > 4; side /= 2)
  {
    ofLevels.push_back(Coarsened(ofLevels.back()));
  }
  BandField field;
  field.levels.resize(ofLevels.size());
  for (std::size_t level = ofLevels.size(); level-- > 0; ofLevels.pop_back())
  {
    const double end = std::pow(1.0 / 3, level);
    if (level > 0)
    {
      ofLevels[level] = Loosened(ofLevels[level]);
    }
    const int iterations = level == 0 ? 16 : level == 1 ? 24 : 48;
    SolvePoissonLevel(ofLevels[level], level, iterations, field, PartOf(monitor, end / 3, end));
  }
  return field;
}

}

Mesh PoissonSurface(std::vector<SurfaceSample> samples, const Monitor& monitor)
{
  std::erase_if(samples, [](const SurfaceSample& sample) { return !(sample.area > 1e-12F); });
  if (samples.empty())
  {
    return {};
  }
  double area = 0;
  Point low = samples[0].position;
  Point high = low;
  for (const SurfaceSample& sample : samples)
  {
    area += sample.area;
    for (int axis = 0; axis < 3; ++axis)
    {
      low[axis] = std::min(low[axis], sample.position[axis]);
      high[axis] = std::max(high[axis], sample.position[axis]);
    }
  }
  const Point sides = high - low;
  if (!(static_cast<double>(sides[0] + Margin) * (sides[1] + Margin) * (sides[2] + Margin) <
          MostCells &&
        Length(sides) < LongestKeyedSide / 2.0))
  {
    throw scan::TooLarge("The surface",
      "spans " + NumberText(std::ceil(sides[0])) + " by " + NumberText(std::ceil(sides[1])) +
        " by " + NumberText(std::ceil(sides[2])) + " cells, and the limit is 5000 cubed");
  }
  scan::RequireMemory(area * PoissonBytesPerArea, "The surface");

  const Point origin = As<float>(CellOf(low)) - Point{ Margin, Margin, Margin };
  const Index size = CellOf(high - origin + Point{ Margin + 2, Margin + 2, Margin + 2 });
  std::vector<PoissonSample> spread;
  spread.reserve(samples.size());
  for (SurfaceSample& sample : samples)
  {
    sample.position = sample.position - origin;
    AddSpread(sample, spread);
  }
  samples = std::vector<SurfaceSample>();

  const BandField field = Solve(std::move(spread), size, PartOf(monitor, 0, 0.8));
  Mesh mesh = Contour(*VolumeOfField(field, size), { .air = 0, .threshold = 0.5, .material = 1 },
    ContourKind::Primal, PartOf(monitor, 0.8, 1));
  ForEach(mesh.points.size(), [&](VertexId vertex) { mesh.points[vertex] += origin; });
  return mesh;
}

}
