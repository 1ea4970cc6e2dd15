#include "Representations/Slices/Core/Layer.h"

#include "Common/Core/Grid/Labels.h"
#include "Common/Core/Grid/MapThreshold.h"
#include "Common/Core/Grid/VoxelLocator.h"
#include "Common/Core/Io/InertText.h"
#include "Common/Core/Io/NumberText.h"
#include "Octree/Core/MaterialLevels.h"
#include "Representations/Slices/Core/TensorColors.h"

namespace tomotract::slices
{

namespace
{

/// Whether the middle of the three middle planes has whole numbers that mostly equal the next.
bool HasPatches(const Voxels& voxels, int component)
{
  constexpr int Side = 160;
  const VoxelGrid& grid = voxels.Grid();
  const Vector middle =
    grid.PositionOf(As<double>(Index{ grid.size[0] / 2, grid.size[1] / 2, grid.size[2] / 2 }));
  std::vector<double> values(std::size_t{ Side } * Side);
  int filled = 0;
  int alike = 0;
  for (int axis = 0; axis < 3; ++axis)
  {
    const Vector& right = grid.steps[axis];
    const Vector& up = grid.steps[(axis + 1) % 3];
    voxels.Sample({ middle - (right + up) * (Side / 2.0), right, up, Side, Side },
      { .component = component }, values);
    for (std::size_t at = 1; at < values.size(); ++at)
    {
      if (std::abs(values[at]) > 0)
      {
        ++filled;
        alike += values[at] == values[at - 1] && values[at] == std::trunc(values[at]) ? 1 : 0;
      }
    }
  }
  return filled > 0 && alike > 0.7 * filled;
}

/// Zeros, a gap, and then values that are densest at the gap.
bool LooksThresholded(const ValueSummary& summary)
{
  const auto& [range, histogram] = summary;
  const double bin =
    (histogram.high - histogram.low) / static_cast<double>(histogram.counts.size());
  const double least = QuantileOf(histogram, 0, 1.5 * bin);
  const double usual = QuantileOf(histogram, 0.5, 1.5 * bin);
  return range.low == 0 && bin < 1 && least > 0.45 * usual && QuantileOf(histogram, 0.7) < least;
}

}

Role RoleOf(const Voxels& voxels, int component, bool isAtBottom)
{
  if (const Meaning& meaning = voxels.GetMeaning(); meaning.kind != ValueKind::Unknown)
  {
    return meaning.IsLabels() ? Role::Labels : Role::Map;
  }
  if (voxels.Type() == ScalarType::UInt8 && (voxels.Components() == 3 || voxels.Components() == 4))
  {
    return Role::Colors;
  }
  const ValueSummary& summary = voxels.SummaryOf(component);
  const auto& [range, histogram] = summary;
  if (isAtBottom || histogram.counts.empty())
  {
    return Role::Scan;
  }
  const auto values = std::ssize(histogram.counts) - std::ranges::count(histogram.counts, 0);
  if (range.low == 0 && range.high == std::trunc(range.high) &&
    (values <= 2 || HasPatches(voxels, component)))
  {
    return Role::Labels;
  }
  return LooksLikeSignedMap(histogram) || LooksThresholded(summary) ? Role::Map : Role::Scan;
}

std::array<double, 2> WindowOf(const ValueSummary& summary)
{
  const auto& [range, histogram] = summary;
  if (range.IsEmpty() || range.low == range.high)
  {
    const double value = range.IsEmpty() ? 0 : range.low;
    return value > 0 ? std::array{ 0.0, value } : std::array{ value, value + 1 };
  }
  if (LooksLikeSignedMap(histogram))
  {
    return { QuantileOf(histogram, 0.001), QuantileOf(histogram, 0.999) };
  }
  const octree::MaterialLevels levels = octree::FindMaterialLevels(histogram, range);
  const std::optional<octree::MaterialLevels> light = octree::FindLightMaterial(histogram, levels);
  const double air = levels.air;
  const double high = std::min({ QuantileOf(histogram, 0.995, levels.threshold), range.high,
    light ? std::lerp(air, light->material, 3) : range.high });
  const double low = std::max(QuantileOf(histogram, 0.005), air - 0.05 * (high - air));
  // The middle of the first bin is not worth a number of its own.
  const bool isAtStart = low - range.low < 1e-3 * (high - range.low);
  return low < high ? std::array{ isAtStart ? range.low : low, high }
                    : std::array{ range.low, range.high };
}

double PeakOf(const ValueSummary& summary, double threshold)
{
  const auto& [range, histogram] = summary;
  if (range.IsEmpty())
  {
    return 0;
  }
  const auto tamed = [](double greatest, double usual)
  { return greatest > 2 * usual ? 1.25 * usual : greatest; };
  return std::max(tamed(range.high, QuantileOf(histogram, 0.95, threshold)),
    tamed(-range.low, -QuantileOf(histogram, 0.05, -ValueRange::Far, -threshold)));
}

std::string ReadingAt(const Layer& layer, const Vector& position)
{
  if (!layer.voxels)
  {
    return {};
  }
  const Voxels& voxels = *layer.voxels;
  const VoxelLocator locator(voxels.Grid());
  if (locator.VoxelAt(locator.ToIndex(position)) == VoxelLocator::Outside)
  {
    return {};
  }
  if (layer.role == Role::Tensors)
  {
    const Tensor tensor = SampleTensors(voxels, { position, {}, {}, 1, 1 }).front();
    return "FA " +
      NumberText(std::round(1e3 * FractionalAnisotropy(Decompose(tensor).values)) / 1e3);
  }
  if (layer.role == Role::Colors)
  {
    const auto part = [&](int component)
    { return NumberText(voxels.ValueAt(position, component)); };
    return part(0) + ", " + part(1) + ", " + part(2);
  }
  const double value = voxels.ValueAt(position, layer.component);
  const bool isWhole = value == std::trunc(value) && std::abs(value) < 0x1p53;
  const std::string number = isWhole ? std::to_string(std::llround(value))
    : std::isnan(value)              ? "NaN"
                                     : NumberText(value);
  const Label* label =
    layer.role == Role::Labels ? FindLabel(voxels.GetMeaning().labels, value) : nullptr;
  return label && !label->name.empty() && label->name != number
    ? InertName(label->name) + " (" + number + ")"
    : number;
}

}
