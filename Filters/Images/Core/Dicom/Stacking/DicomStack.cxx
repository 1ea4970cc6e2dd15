#include "Images/Core/Dicom/Stacking/DicomStack.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/NumberText.h"
#include "Images/Core/Dicom/Stacking/SliceRuns.h"
#include "Images/Core/Dicom/Stacking/VolumeOrder.h"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace tomotract::scan
{
namespace
{

using enum DicomTag;

/// Positions are stored with few decimals. A slice may be this share of a step from its place.
constexpr double PositionTolerance = 0.05;
/// Pictures that are nearer than this share of a pixel are of one slice.
constexpr double SamePosition = 0.01;
/// Of slices after resampling, for each before.
constexpr double MostResampledSlices = 100;

std::string DescriptionOf(const DicomPicture& picture)
{
  return picture.file->Name() +
    (picture.layout->frames > 1 ? " (frame " + std::to_string(picture.frame + 1) + ")" : "");
}

std::vector<SlicePictures> SortIntoSlices(
  std::vector<DicomPicture>& pictures, const ScanHeader& header)
{
  const VoxelGrid& plane = header.storedGrid;
  const auto heightOf = [&](const DicomPicture& picture)
  { return Dot(picture.plane.origin, plane.steps[2]); };
  const double near = SamePosition * std::min(plane.Spacing(0), plane.Spacing(1));
  // Names and frames decide where nothing else tells two volumes apart.
  const auto byName = [](const DicomPicture& picture)
  { return std::tie(picture.file->known.path, picture.frame); };
  std::ranges::sort(pictures, {}, heightOf);

  std::vector<SlicePictures> slices;
  for (auto start = pictures.begin(); start != pictures.end();)
  {
    const auto end = std::find_if(start, pictures.end(),
      [&](const DicomPicture& other) { return heightOf(other) - heightOf(*start) > near; });
    std::ranges::sort(start, end, {}, byName);
    slices.emplace_back(start, end);
    start = end;
  }
  const auto [fewest, most] = std::ranges::minmax_element(slices, {}, &SlicePictures::size);
  if (fewest->size() != most->size())
  {
    throw FileError(header.path,
      "has a missing or repeated slice: " + std::to_string(most->size()) + " at the position of " +
        DescriptionOf(most->front()) +
        (most->size() == 2 ? " and " + DescriptionOf(most->back()) : "") + ", but " +
        std::to_string(fewest->size()) + " at that of " + DescriptionOf(fewest->front()));
  }
  return slices;
}

std::vector<SliceHeight> HeightsOf(const std::vector<SlicePictures>& slices, const VoxelGrid& plane)
{
  std::vector<SliceHeight> heights;
  for (const SlicePictures pictures : slices)
  {
    const DicomPicture& picture = pictures.front();
    const DicomFile& file = *picture.file;
    heights.push_back({ Dot(picture.plane.origin - plane.origin, plane.steps[2]),
      std::max(file.Hint(SliceThickness, picture.frame).value_or(0), 0.0),
      file.Hint(picture.layout->frames > 1 ? InStackPosition : InstanceNumber, picture.frame),
      DescriptionOf(picture) });
  }
  return heights;
}

/// Of a slice that has no neighbors.
double DepthOf(const DicomPicture& picture)
{
  const double thickness = picture.file->Hint(SliceThickness, picture.frame).value_or(0);
  const double spacing = std::abs(picture.file->Hint(SliceSpacing, picture.frame).value_or(0));
  return thickness > 0 ? thickness : spacing > 0 ? spacing : 1;
}

/// Gives the grid its third axis, and the stack its heights if the slices are not evenly spaced.
void PlaceSlices(const std::vector<SlicePictures>& slices, DicomStack& stack)
{
  VoxelGrid& grid = stack.header.storedGrid;
  grid.origin = slices.front().front().plane.origin;
  grid.size[2] = std::ssize(slices);
  const std::vector<SliceHeight> heights = HeightsOf(slices, grid);
  const auto gaps = static_cast<double>(slices.size() - 1);
  const double step = gaps > 0 ? heights.back().height / gaps : DepthOf(slices.front().front());
  grid.steps[2] = gaps > 0 ? (slices.back().front().plane.origin - grid.origin) * (1 / gaps)
                           : grid.steps[2] * step;

  bool isEven = true;
  for (std::size_t index = 1; index < slices.size(); ++index)
  {
    isEven = isEven &&
      std::abs(heights[index].height / step - static_cast<double>(index)) <= PositionTolerance;
  }
  if (!isEven)
  {
    const double count =
      std::round(heights.back().height / FinestSpacingOf(heights, stack.header.path));
    if (count > MostResampledSlices * gaps)
    {
      throw FileError(stack.header.path,
        "has unevenly spaced slices, which would make " + NumberText(count) + " even ones");
    }
    for (const SliceHeight& slice : heights)
    {
      stack.heights.push_back(slice.height / heights.back().height * count);
    }
  }
  for (const DicomPicture& picture : stack.pictures)
  {
    const double index = gaps > 0 ? heights[picture.slice].height / step : 0;
    const double distance = Length(picture.plane.origin - grid.PositionOf({ 0, 0, index }));
    if (distance > PositionTolerance * std::max(grid.Spacing(0), grid.Spacing(2)))
    {
      throw FileError(stack.header.path,
        "has unevenly spaced slices: " + DescriptionOf(picture) + " is " + NumberText(distance) +
          " mm from its place in a straight stack");
    }
  }
}

void WarnOfAssumptions(const DicomStack& stack, const Monitor& monitor)
{
  const DicomPicture& first = stack.pictures.front();
  const std::string start = stack.header.path.string() + ": ";
  if (first.hasPosition && !first.plane.space.unit.IsKnown())
  {
    monitor.Warn(
      start + "states no pixel spacing, so 1 mm is assumed. Set Spacing if you know it.");
  }
  if (HasAssumedTileOrder(*first.file))
  {
    monitor.Warn(start +
      "is a mosaic that has lost its Siemens header. Its slices are assumed to run toward the "
      "left, the back or the head, as they do unless the operator reversed them.");
  }
}

}

DicomStack StackDicomPictures(
  const std::filesystem::path& path, std::vector<DicomPicture> pictures, const Monitor& monitor)
{
  DicomStack stack{ {}, std::move(pictures), {} };
  ScanHeader& header = stack.header;
  const DicomPicture first = stack.pictures.front();
  header.path = path;
  header.format = "dicom";
  header.storedGrid = first.plane;
  header.axes = first.file->Has(Orientation, first.frame) ? PatientAxes::Lps : PatientAxes::None;
  if (first.hasPosition)
  {
    header.storedGrid.space.unit = Millimeter;
  }
  for (const DicomPicture& picture : stack.pictures)
  {
    if (stack.pictures.size() > 1 && !picture.hasPosition)
    {
      picture.file->Fail("has no position, so its series cannot be stacked");
    }
  }

  const std::vector<SlicePictures> slices = SortIntoSlices(stack.pictures, header);
  header.components = std::ssize(slices.front());
  header.gradients = OrderVolumes(slices, path, monitor);
  header.secondsBetweenVolumes = first.file->Hint(RepetitionTime, first.frame).value_or(0) / 1000;
  std::vector<const DicomValueMap*> maps;
  for (DicomPicture& picture : stack.pictures)
  {
    picture.slice = std::ssize(maps) / header.components;
    picture.component = std::ssize(maps) % header.components;
    maps.push_back(&picture.values);
  }
  PlaceSlices(slices, stack);
  header.type = CommonTypeOf(maps);
  if (!stack.heights.empty() && header.type != ScalarType::Float64)
  {
    header.type = RealTypeFor(header.type);
  }
  header.Validate();
  WarnOfAssumptions(stack, monitor);
  return stack;
}

}
