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

Role RoleOf(const Voxels& voxels, int component, bool isAtBottom)
{
  if (const Meaning& meaning = voxels.GetMeaning(); meaning.kind != ValueKind::Unknown)
  {
    return meaning.IsLabels() ? Role::Labels : Role::Map;
  }
  const auto& [range, histogram] = voxels.SummaryOf(component);
  if (isAtBottom || histogram.counts.empty())
  {
    return Role::Scan;
  }
  const auto values = std::ssize(histogram.counts) - std::ranges::count(histogram.counts, 0);
  if (values <= 2 && range.low == 0 && range.high == std::trunc(range.high))
  {
    return Role::Labels;
  }
  return LooksLikeSignedMap(histogram) ? Role::Map : Role::Scan;
}

std::array<double, 2> WindowOf(const ValueSummary& summary)
{
  const auto& [range, histogram] = summary;
  if (range.IsEmpty() || range.low == range.high)
  {
    const double value = range.IsEmpty() ? 0 : range.low;
    return value > 0 ? std::array{ 0.0, value } : std::array{ value, value + 1 };
  }
  const auto [air, threshold, material] = octree::FindMaterialLevels(histogram, range);
  const double high = std::min(QuantileOf(histogram, 0.995, threshold), range.high);
  const double low = std::max(QuantileOf(histogram, 0.005), air - 0.05 * (high - air));
  // The middle of the first bin is not worth a number of its own.
  const bool isAtStart = low - range.low < 1e-3 * (high - range.low);
  return low < high ? std::array{ isAtStart ? range.low : low, high }
                    : std::array{ range.low, range.high };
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
