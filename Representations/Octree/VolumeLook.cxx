#include "VolumeLook.h"

#include "Common/Core/Grid/Labels.h"
#include "Common/Core/Grid/LeastSpacing.h"

namespace tomotract::octree
{
namespace
{

constexpr double LeastEntries = 4096;
/// As many as every driver allows.
constexpr double MostEntries = 65536;
constexpr double EntriesBetweenPoints = 32;
/// Stands for that of opacity 1, which is infinite.
constexpr double GreatestExtinction = 1e4;
/// The automatic X-ray distance, as a share of the volume's diagonal.
constexpr double XRayShare = 0.15;
/// The same for gradients, which only the few voxels at a face have.
constexpr double XRayVoxels = 5;

/// Where a function of VTK's has its points, each of which has `Size` numbers.
template <int Size, typename Function>
std::vector<double> PointsOf(Function* function)
{
  std::vector<double> places;
  for (int index = 0; function && index < function->GetSize(); ++index)
  {
    double point[Size];
    function->GetNodeValue(index, point);
    places.push_back(point[0]);
  }
  return places;
}

/// The table spans what the maps do, where quantities can lie, and resolves their closest points.
ColorTable EmptyTable(const VolumeLook& look, const OctreeHeader& header)
{
  const bool isKnown = !header.range.IsEmpty() && !header.isSampled && !look.usesGradient;
  ValueRange span;
  double closest = ValueRange::Far;
  for (const std::vector<double>& places :
    { PointsOf<6>(look.colors.Get()), PointsOf<4>(look.opacities.Get()) })
  {
    for (std::size_t index = 0; index < places.size(); ++index)
    {
      span.Add({ places[index], places[index] });
      const double gap = index > 0 ? places[index] - places[index - 1] : 0;
      closest = gap > 0 ? std::min(closest, gap) : closest;
    }
  }
  if (span.IsEmpty())
  {
    span = header.range.IsEmpty() ? ValueRange{ 0, 1 } : header.range;
  }
  // Beyond its points, a map may have other colors or none.
  const double beyond = (span.high - span.low) / 1024;
  span = { span.low - beyond, span.high + beyond };
  if (isKnown)
  {
    span = { std::clamp(span.low, header.range.low, header.range.high),
      std::clamp(span.high, header.range.low, header.range.high) };
  }
  ColorTable table{ ToFloat(span.low), ToFloat(span.high), 1, {} };
  if (!(table.high > table.low))
  {
    table.high = table.low + std::max(std::abs(table.low), 1.0F);
  }
  const bool isLogarithmic = (look.colors && look.colors->GetScale() == VTK_CTF_LOG10) ||
    (look.opacities && look.opacities->GetUseLogScale());
  const double wanted =
    isLogarithmic ? MostEntries : EntriesBetweenPoints * (span.high - span.low) / closest;
  table.entries.resize(static_cast<std::size_t>(std::clamp(wanted, LeastEntries, MostEntries)));
  table.entriesPerValue = ToFloat(
    static_cast<double>(table.entries.size() - 1) / (static_cast<double>(table.high) - table.low));
  return table;
}

std::array<float, 3> ColorAt(const VolumeLook& look, double quantity)
{
  std::array<double, 3> color = look.solidColor;
  if (look.colors && !look.isSolid)
  {
    // As in stock volumes, the map's steps are left out.
    look.colors->vtkColorTransferFunction::GetColor(quantity, color.data());
  }
  return { ToFloat(color[0]), ToFloat(color[1]), ToFloat(color[2]) };
}

void FillTable(const VolumeLook& look, ColorTable& table)
{
  const double width =
    (static_cast<double>(table.high) - table.low) / static_cast<double>(table.entries.size() - 1);
  const auto opacityAt = [&](double quantity)
  {
    quantity = std::clamp<double>(quantity, table.low, table.high);
    return look.opacities && look.opacities->GetSize() > 0
      ? std::clamp(look.opacities->GetValue(quantity), 0.0, 1.0)
      : (quantity - table.low) / (table.high - table.low);
  };
  for (std::size_t index = 0; index < table.entries.size(); ++index)
  {
    const double quantity = table.low + width * static_cast<double>(index);
    double opacity = opacityAt(quantity);
    // Air often lies just where opacity begins to rise, and a trace of it would add up to a fog.
    const bool isFoot = opacity < 0.05 && index > 0 && index + 1 < table.entries.size() &&
      (opacityAt(quantity - width / 2) == 0 || opacityAt(quantity + width / 2) == 0);
    opacity = isFoot ? 0 : opacity;
    if (look.mode == RayMode::Composite)
    {
      opacity = std::min(-std::log2(1 - opacity), GreatestExtinction) /
        std::max(look.unitDistance, std::numeric_limits<double>::min());
    }
    const std::array<float, 3> color = ColorAt(look, quantity);
    table.entries[index] = { color[0], color[1], color[2], ToFloat(opacity) };
  }
}

ColorTable TableOfLabels(const LabelTable& labels)
{
  ColorTable table{ 0, LabelPeriod - 1, 1, {} };
  table.entries.resize(LabelPeriod);
  const auto enter = [&](std::int64_t label, const LabelTable& known)
  {
    const Rgba color = ColorOfLabel(known, static_cast<double>(label));
    std::ranges::transform(color,
      table.entries[(label % LabelPeriod + LabelPeriod) % LabelPeriod].begin(),
      [](std::uint8_t part) { return static_cast<float>(part) / 255; });
  };
  for (int label = 0; label < LabelPeriod; ++label)
  {
    enter(label, {});
  }
  std::ranges::for_each(labels, [&](const Label& label) { enter(label.value, labels); });
  return table;
}

void SetAbsorption(const VolumeLook& look, const OctreeHeader& header, Classification& rules)
{
  const std::vector<double> points = PointsOf<6>(look.colors.Get());
  const double low = points.empty() ? rules.table.low : points.front();
  const double high = points.empty() ? rules.table.high : points.back();
  const VoxelGrid& grid = header.levels.front().grid;
  const auto edge = [&](int axis)
  { return grid.Spacing(axis) * static_cast<double>(grid.size[axis]); };
  const double automatic = look.usesGradient ? XRayVoxels * LeastSpacing(grid)
                                             : XRayShare * std::hypot(edge(0), edge(1), edge(2));
  const double distance = look.xRayDistance > 0 ? look.xRayDistance : automatic;
  rules.clearQuantity = ToFloat(low);
  rules.attenuation = ToFloat(1 / (distance * (high > low ? high - low : 1)));
  rules.plainColor = ColorAt(look, high);
}

}

vtkMTimeType VolumeLook::MapsTime() const
{
  return std::max(
    this->colors ? this->colors->GetMTime() : 0, this->opacities ? this->opacities->GetMTime() : 0);
}

Classification Classify(const VolumeLook& look, const OctreeHeader& header)
{
  Classification rules;
  rules.mode = look.mode;
  rules.usesGradient = look.usesGradient;
  rules.skipsEmptySpace = look.skipsEmptySpace;
  rules.showsLabels = header.meaning.IsLabels() && look.mode == RayMode::Composite &&
    !look.usesGradient && (look.isSolid || !look.colors);
  if (rules.showsLabels)
  {
    rules.table = TableOfLabels(header.meaning.labels);
  }
  else
  {
    rules.table = EmptyTable(look, header);
    FillTable(look, rules.table);
  }

  // Textures of integers are interpolated as fractions of their whole range.
  rules.slack = SizeOf(header.type) <= 2 && !rules.showsLabels ? 0.02F : 0;
  const auto slackAt = [&](double limit) {
    return rules.showsLabels ? 0 : (look.usesGradient ? 0 : rules.slack) + 3e-7 * std::abs(limit);
  };
  if (look.usesThresholds)
  {
    rules.accepted = { ToFloat(look.lowerThreshold - slackAt(look.lowerThreshold)),
      ToFloat(look.upperThreshold + slackAt(look.upperThreshold)) };
  }
  if (look.mode == RayMode::Isosurface)
  {
    rules.accepted.low =
      std::max(rules.accepted.low, ToFloat(look.isoValue - slackAt(look.isoValue)));
    rules.plainColor = ColorAt(look, look.isoValue);
  }
  else if (look.mode == RayMode::XRay)
  {
    SetAbsorption(look, header, rules);
  }
  return rules;
}

}
