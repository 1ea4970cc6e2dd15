#include "Representations/Octree/Core/Classification.h"

namespace tomotract::octree
{

Visibility::Visibility(Classification rules)
  : classification(std::move(rules))
  , visibleBefore{ 0 }
{
  for (const auto& entry : this->classification.table.entries)
  {
    this->visibleBefore.push_back(this->visibleBefore.back() + (entry[3] > 0 ? 1 : 0));
  }
}

Span Visibility::QuantitiesOf(Span values, const TileLevel& level) const
{
  const float slack = values.low < values.high ? this->classification.slack : 0;
  values = { values.low - slack, values.high + slack };
  if (!this->classification.usesGradient || values.low > values.high)
  {
    return values;
  }
  return { 0, static_cast<float>(1.001 * level.gradientPerSpread * (values.high - values.low)) };
}

std::size_t Visibility::EntryOf(float quantity, double margin) const
{
  const ColorTable& table = this->classification.table;
  const double place = (static_cast<double>(quantity) - table.low) * table.entriesPerValue;
  return static_cast<std::size_t>(
    std::clamp(place + 0.5 + margin, 0.0, static_cast<double>(table.entries.size() - 1)));
}

bool Visibility::HasOpacity(std::size_t firstEntry, std::size_t lastEntry) const
{
  return this->visibleBefore[lastEntry + 1] > this->visibleBefore[firstEntry];
}

bool Visibility::CanShow(Span values, const TileLevel& level) const
{
  const Classification& rules = this->classification;
  if (!rules.skipsEmptySpace)
  {
    return true;
  }
  const Span sampled = this->QuantitiesOf(values, level);
  const float low = std::max(sampled.low, rules.accepted.low);
  const float high = std::min(sampled.high, rules.accepted.high);
  if (!(low <= high))
  {
    return false;
  }
  if (rules.showsLabels)
  {
    return low != 0 || high != 0;
  }
  constexpr double rounding = 0.05;
  const std::size_t first = this->EntryOf(low, -rounding);
  const std::size_t last = this->EntryOf(high, rounding);
  switch (rules.mode)
  {
    case RayMode::Composite:
      return this->HasOpacity(first, last);
    // A transparent maximum hides the smaller samples, which matters if any of those would show.
    case RayMode::Maximum:
      return this->HasOpacity(0, last);
    case RayMode::Minimum:
      return this->HasOpacity(first, rules.table.entries.size() - 1);
    case RayMode::XRay:
      return high > rules.clearQuantity;
    case RayMode::Isosurface:
    case RayMode::Mean:
      break;
  }
  return true;
}

}
