#include "Images/Core/Dicom/DicomStack.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Expansion.h"
#include "Common/Core/Io/InputFile.h"
#include "Common/Core/Io/NumberText.h"
#include "Images/Core/TextHeader.h"

namespace tomotract::scan
{
namespace
{

using enum DicomTag;

/// Positions are stored with few decimals. A slice may be this share of a step from its place.
constexpr double PositionTolerance = 0.05;
constexpr double SamePositionMm = 1e-4;

struct Picture
{
  const DicomFile* file = nullptr;
  DicomFrame* frame = nullptr;
  Vector position{};
  /// Along the normal of the slices.
  double height = 0;
  std::int64_t instance = 0;

  std::string Name() const { return this->file->path.filename().string(); }
};

ScalarType StoredTypeOf(const DicomFile& file)
{
  const std::string photometry = file.tags.Text(Photometry);
  if (file.Integer(SamplesPerPixel, 1) != 1 || (!photometry.empty() && photometry != "MONOCHROME2"))
  {
    throw FileError(
      file.path, "is a " + Quote(photometry) + " picture, and only MONOCHROME2 can be read");
  }
  if (file.tags.Text(ImageType).find("MOSAIC") != std::string::npos)
  {
    throw FileError(file.path, "is a mosaic of slices: convert it to NIfTI, as dcm2niix does");
  }
  const bool isSigned = file.Integer(IsSigned, 0) != 0;
  switch (const std::int64_t bits = file.Integer(BitsAllocated, 0))
  {
    case 8:
      return isSigned ? ScalarType::Int8 : ScalarType::UInt8;
    case 16:
      return isSigned ? ScalarType::Int16 : ScalarType::UInt16;
    case 32:
      return isSigned ? ScalarType::Int32 : ScalarType::UInt32;
    default:
      throw FileError(file.path, "has pixels of " + std::to_string(bits) + " bits");
  }
}

/// The grid of one frame, with a third step of length 1.
VoxelGrid GridOf(const DicomFile& file, std::size_t frame)
{
  const auto axes = file.Numbers(Orientation, { 1, 0, 0, 0, 1, 0 }, frame);
  const auto spacing = file.Numbers(PixelSpacing, { 1, 1 }, frame);
  const auto position = file.Numbers(Position, { 0, 0, 0 }, frame);
  VoxelGrid grid;
  grid.size = { file.Integer(Columns, 0), file.Integer(Rows, 0), 1 };
  grid.origin = { position[0], position[1], position[2] };
  // The distance between rows comes first.
  grid.steps[0] = Scaled({ axes[0], axes[1], axes[2] }, spacing[1]);
  grid.steps[1] = Scaled({ axes[3], axes[4], axes[5] }, spacing[0]);
  grid.steps[2] = Normalized(Cross(grid.steps[0], grid.steps[1]));
  if (!grid.IsUsable() || grid.size[0] < 1 || grid.size[1] < 1)
  {
    throw FileError(file.path, "is damaged: its size, spacing or orientation is zero");
  }
  return grid;
}

std::size_t CountFrames(const DicomFile& file, ScalarType type)
{
  const std::int64_t frames = file.Integer(Frames, 1);
  if (frames != 1 && (frames < 1 || frames != std::ssize(file.tags.frames)))
  {
    throw FileError(
      file.path, "has " + std::to_string(frames) + " frames, but not a position for each");
  }
  const std::uint64_t needed =
    SizeOf(type) * file.Integer(Columns, 0) * file.Integer(Rows, 0) * frames;
  // A value is padded to an even length.
  if (!file.tags.isCompressed && file.tags.pixelBytes != needed + needed % 2)
  {
    throw FileError(file.path,
      "is damaged: its header calls for " + std::to_string(needed) +
        " bytes of pixels, but it has " + std::to_string(file.tags.pixelBytes));
  }
  CheckExpansion(file.path, needed, InputFile(file.path).Size(), MaxDeflateRatio);
  return frames;
}

bool HaveSamePixels(const VoxelGrid& a, const VoxelGrid& b)
{
  const auto isClose = [&](int axis)
  { return Length(Moved(a.steps[axis], b.steps[axis], -1)) < 1e-3 * a.Spacing(axis); };
  return a.size == b.size && isClose(0) && isClose(1);
}

/// Sets the slice and component of each frame, and gives the first picture at each position.
std::vector<Picture> NumberPictures(std::vector<Picture>& pictures, ScanHeader& header)
{
  std::ranges::stable_sort(pictures, {}, &Picture::height);
  std::vector<Picture> slices;
  for (auto start = pictures.begin(); start != pictures.end();)
  {
    const auto end = std::find_if(start, pictures.end(),
      [&](const Picture& other) { return other.height - start->height > SamePositionMm; });
    std::ranges::stable_sort(start, end, {}, &Picture::instance);
    if (!slices.empty() && end - start != header.components)
    {
      throw FileError(header.path,
        "has a missing or repeated slice: " + std::to_string(end - start) + " at the position of " +
          start->Name() + ", but " + std::to_string(header.components) + " at that of " +
          slices.front().Name());
    }
    header.components = end - start;
    for (auto picture = start; picture != end; ++picture)
    {
      picture->frame->slice = std::ssize(slices);
      picture->frame->component = picture - start;
    }
    slices.push_back(*start);
    start = end;
  }
  return slices;
}

void RequireEvenGaps(const std::vector<Picture>& slices, const std::filesystem::path& path)
{
  std::vector<double> gaps;
  for (std::size_t index = 1; index < slices.size(); ++index)
  {
    gaps.push_back(slices[index].height - slices[index - 1].height);
  }
  std::vector<double> sorted = gaps;
  std::sort(sorted.begin(), sorted.end());
  const double usual = sorted[(sorted.size() - 1) / 2];
  for (std::size_t index = 0; index < gaps.size(); ++index)
  {
    const double steps = gaps[index] / usual;
    if (std::abs(steps - 1) > 2 * PositionTolerance)
    {
      const bool isMissing = steps > 1 && std::abs(steps - std::round(steps)) < 0.1;
      throw FileError(path,
        (isMissing ? "has a missing slice: " : "has unevenly spaced slices: ") +
          slices[index].Name() + " and " + slices[index + 1].Name() + " are " +
          NumberText(gaps[index]) + " mm apart, but others " + NumberText(usual) + " mm");
    }
  }
}

void PlaceSlices(std::vector<Picture>& pictures, ScanHeader& header)
{
  const std::vector<Picture> slices = NumberPictures(pictures, header);
  VoxelGrid& grid = header.storedGrid;
  grid.size[2] = std::ssize(slices);
  grid.origin = slices.front().position;
  if (slices.size() == 1)
  {
    const double thickness = slices.front().file->Numbers(SliceThickness, { 1 }).front();
    grid.steps[2] = Scaled(grid.steps[2], thickness > 0 ? thickness : 1);
  }
  else
  {
    RequireEvenGaps(slices, header.path);
    grid.steps[2] = Scaled(
      Moved(slices.back().position, grid.origin, -1), 1 / static_cast<double>(slices.size() - 1));
  }
  for (const Picture& picture : pictures)
  {
    const Vector place = grid.PositionOf({ 0, 0, static_cast<double>(picture.frame->slice) });
    const double distance = Length(Moved(picture.position, place, -1));
    if (distance > PositionTolerance * grid.Spacing(2))
    {
      throw FileError(header.path,
        "has unevenly spaced slices: " + picture.Name() + " is " + NumberText(distance) +
          " mm from its place in an even stack");
    }
  }
}

/// Hounsfield units stay in 16 bits where every value that the files can hold fits.
ScalarType RescaledType(const std::vector<Picture>& pictures, ScalarType stored)
{
  bool isRescaled = false;
  bool fitsInt16 = true;
  for (const Picture& picture : pictures)
  {
    const Rescale& rescale = picture.frame->rescale;
    const double count = std::exp2(picture.file->Integer(BitsStored, 32));
    const double least = (picture.file->Integer(IsSigned, 0) != 0 ? -count / 2 : 0);
    isRescaled = isRescaled || rescale != Rescale{};
    fitsInt16 = fitsInt16 && rescale.slope == 1 &&
      rescale.intercept == std::round(rescale.intercept) &&
      least + rescale.intercept >= INT16_MIN && least + count - 1 + rescale.intercept <= INT16_MAX;
  }
  return !isRescaled ? stored : fitsInt16 ? ScalarType::Int16 : RealTypeFor(stored);
}

}

DicomStack StackDicomSeries(const std::filesystem::path& path, const std::vector<DicomFile>& files)
{
  DicomStack stack;
  ScanHeader& header = stack.header;
  header.path = path;
  header.format = "dicom";
  header.storedGrid = GridOf(files.front(), 0);
  header.axes = files.front().tags.Text(Orientation).empty() ? PatientAxes::None : PatientAxes::Lps;
  stack.storedType = StoredTypeOf(files.front());
  stack.frames.reserve(files.size());

  std::vector<Picture> pictures;
  for (const DicomFile& file : files)
  {
    const ScalarType type = StoredTypeOf(file);
    std::vector<DicomFrame>& frames = stack.frames.emplace_back(CountFrames(file, type));
    for (std::size_t frame = 0; frame < frames.size(); ++frame)
    {
      const VoxelGrid grid = GridOf(file, frame);
      if (type != stack.storedType || !HaveSamePixels(grid, header.storedGrid))
      {
        throw FileError(file.path,
          "differs in size, type, spacing or orientation from " +
            files.front().path.filename().string() + " in the same series");
      }
      if (files.size() * frames.size() > 1 && file.tags.Text(Position, frame).empty())
      {
        throw FileError(file.path, "has no position, so its series cannot be stacked");
      }
      const double slope = file.Numbers(RescaleSlope, { 1 }, frame).front();
      frames[frame].rescale = { slope == 0 ? 1 : slope,
        file.Numbers(RescaleIntercept, { 0 }, frame).front() };
      pictures.push_back({ &file, &frames[frame], grid.origin,
        Dot(grid.origin, header.storedGrid.steps[2]), file.Integer(InstanceNumber, 0) });
    }
  }
  PlaceSlices(pictures, header);
  header.type = RescaledType(pictures, stack.storedType);
  header.Validate();
  return stack;
}

}
