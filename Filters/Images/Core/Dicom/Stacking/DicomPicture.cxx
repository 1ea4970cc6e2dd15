#include "Images/Core/Dicom/Stacking/DicomPicture.h"

#include "Common/Core/Io/Text.h"
#include "Images/Core/Dicom/Stacking/DicomDiffusion.h"

#include <algorithm>
#include <cmath>

namespace tomotract::scan
{
namespace
{

using enum DicomTag;

/// Of pictures that one set of tags describes, which bounds the memory that a small file takes.
constexpr std::int64_t MostUndescribedPictures = 65535;

/// How far apart frames lie that have no positions of their own, as in doses and in nuclear
/// medicine. Empty for the frames of a film, or of projections.
std::optional<double> FrameSpacingOf(const DicomFile& file)
{
  const bool isNuclear = file.Text(SopClass) == "1.2.840.10008.5.1.4.1.1.20";
  const bool areSlices = isNuclear ? file.Lists(ImageType, "RECON TOMO") : !file.Has(FrameTime);
  return areSlices ? file.Hint(SliceSpacing) : std::nullopt;
}

/// Siemens's mosaics and United Imaging's grids hold a volume in one frame.
bool IsTiled(const DicomFile& file)
{
  return file.Lists(ImageType, "MOSAIC") || file.Lists(ImageType, "VFRAME") ||
    (file.Hint(SiemensTiles).value_or(0) > 1 && !file.Has(ImageType));
}

double TileCountOf(const DicomFile& file)
{
  return file.Hint(SiemensTiles).value_or(file.Hint(UihTiles).value_or(0));
}

VoxelGrid PlaneOf(const DicomFile& file, const DicomLayout& layout, std::size_t frame)
{
  const auto axes = file.Numbers(Orientation, { 1, 0, 0, 0, 1, 0 }, frame);
  const auto position = file.Numbers(Position, { 0, 0, 0 }, frame);
  VoxelGrid plane;
  std::vector<double> spacing{ 1, 1 };
  for (const DicomTag tag :
    { PixelSpacing, ImagerPixelSpacing, ImagePlanePixelSpacing, ScannedPixelSpacing })
  {
    if (const auto stated = file.Numbers(tag, { 0, 0 }, frame); stated[0] != 0 || stated[1] != 0)
    {
      spacing = stated;
      plane.space.unit = Millimeter;
      break;
    }
  }
  plane.size = { layout.columns, layout.rows, 1 };
  plane.origin = { position[0], position[1], position[2] };
  // The distance between rows comes first.
  plane.steps[0] = Unit({ axes[0], axes[1], axes[2] }) * spacing[1];
  plane.steps[1] = Unit({ axes[3], axes[4], axes[5] }) * spacing[0];
  plane.steps[2] = Unit(Cross(plane.steps[0], plane.steps[1]));
  if (!plane.IsUsable() || !(Length(plane.origin) < 1e12))
  {
    file.Fail("is damaged: its spacing or orientation is zero, or its position impossible");
  }
  return plane;
}

/// From one tile of a Siemens mosaic to the next.
Vector TileStepOf(const DicomFile& file, const Vector& normal)
{
  double spacing = std::abs(file.Hint(SliceSpacing).value_or(0));
  spacing = spacing > 0 ? spacing : file.Hint(SliceThickness).value_or(0);
  if (!(spacing > 0))
  {
    file.Fail("is a mosaic that does not say how far apart its slices are");
  }
  // Unless told otherwise, a scanner numbers its slices toward the left, the back or the head.
  double sign = std::ranges::max(normal, {}, [](double part) { return std::abs(part); });
  if (const std::vector<double> stated = file.Hints(SiemensNormal); stated.size() == 3)
  {
    sign = Dot(normal, { stated[0], stated[1], stated[2] });
  }
  return normal * std::copysign(spacing, sign);
}

std::vector<DicomPicture> TilesOf(const DicomPicture& whole)
{
  const DicomFile& file = *whole.file;
  const auto count =
    static_cast<std::int64_t>(std::clamp<double>(TileCountOf(file), 0, MostUndescribedPictures));
  const bool isGrid = !file.Has(SiemensTiles);
  if (count < 1 || whole.layout->frames > 1 || (isGrid && count != std::ssize(file.frames)))
  {
    file.Fail("is a mosaic that does not say how many slices it holds, or where they lie");
  }
  const auto across = static_cast<std::int64_t>(std::ceil(std::sqrt(static_cast<double>(count))));
  const std::int64_t down = isGrid ? (count + across - 1) / across : across;
  DicomPicture tile = whole;
  Index& size = tile.plane.size;
  size = { size[0] / across, size[1] / down, 1 };
  if (size[0] * across != whole.plane.size[0] || size[1] * down != whole.plane.size[1])
  {
    file.Fail("is damaged: a mosaic of " + std::to_string(whole.plane.size[0]) + " x " +
      std::to_string(whole.plane.size[1]) + " pixels cannot hold " + std::to_string(count) +
      " slices");
  }

  // A mosaic's position is that of a slice as large as all of it, around the first one's center.
  const Vector first = whole.plane.PositionOf({ static_cast<double>(size[0] * (across - 1)) / 2,
    static_cast<double>(size[1] * (down - 1)) / 2, 0 });
  const Vector step = isGrid ? Vector{} : TileStepOf(file, whole.plane.steps[2]);
  std::vector<DicomPicture> tiles;
  for (std::int64_t index = 0; index < count; ++index)
  {
    tile.corner = { index % across * size[0], index / across * size[1] };
    tile.plane.origin = isGrid ? PlaneOf(file, *whole.layout, index).origin
                               : first + step * static_cast<double>(index);
    tiles.push_back(tile);
  }
  return tiles;
}

bool HasOwnPositions(const DicomFile& file)
{
  return !file.frames.empty() && file.frames.front().contains(Position);
}

/// Moves the frames of a file that has one position for all of them to their own.
void SpreadFrames(const DicomFile& file, std::vector<DicomPicture>& pictures)
{
  std::vector<double> offsets(pictures.size());
  const double spacing = FrameSpacingOf(file).value_or(0);
  for (std::size_t frame = 0; frame < offsets.size(); ++frame)
  {
    offsets[frame] = spacing * static_cast<double>(frame);
  }
  offsets = file.Numbers(FrameOffsets, offsets);
  for (DicomPicture& picture : pictures)
  {
    VoxelGrid& plane = picture.plane;
    // The offsets of a dose start at 0, or at the height of its position.
    plane.origin = plane.origin + plane.steps[2] * (offsets[picture.frame] - offsets.front());
    picture.hasPosition = true;
  }
}

}

std::string ObstacleIn(const DicomFile& file)
{
  const std::string& photometry = file.Text(Photometry);
  if (file.Hint(SamplesPerPixel).value_or(1) != 1 ||
    (!photometry.empty() && photometry != "MONOCHROME1" && photometry != "MONOCHROME2"))
  {
    return "is a " + Quote(DecodeText(photometry)) +
      " picture, and only MONOCHROME1 and MONOCHROME2 can be read";
  }
  if (file.Hint(BitsAllocated) == 1)
  {
    return "is a mask with one bit for each pixel, which cannot be read";
  }
  if (file.Hint(Frames) > 1 && !HasOwnPositions(file) && !file.Has(FrameOffsets) &&
    !FrameSpacingOf(file) && (file.frames.empty() || !file.Has(Position)))
  {
    return "has " + Quote(file.Text(Frames)) + " frames, but not a position for each";
  }
  return {};
}

double PictureCountOf(const DicomFile& file)
{
  return std::max(IsTiled(file) ? TileCountOf(file) : file.Hint(Frames).value_or(1), 1.0);
}

bool HasAssumedTileOrder(const DicomFile& file)
{
  return IsTiled(file) && file.Has(SiemensTiles) && file.Hints(SiemensNormal).size() != 3;
}

std::vector<DicomPicture> PicturesIn(const DicomFile& file)
{
  const auto layout = std::make_shared<const DicomLayout>(file);
  const bool isTiled = IsTiled(file);
  if (!isTiled &&
    (file.frames.empty() ? layout->frames > MostUndescribedPictures
                         : layout->frames != std::ssize(file.frames)))
  {
    file.Fail("has " + std::to_string(layout->frames) + " frames, but not a position for each");
  }
  std::vector<DicomPicture> pictures;
  for (std::int64_t frame = 0; frame < (isTiled ? 1 : layout->frames); ++frame)
  {
    const bool hasOwnTags = frame == 0 || !file.frames.empty();
    const bool hasSameTable = frame > 0 && pictures.back().values.table &&
      &file.Text(TableData, frame) == &file.Text(TableData, frame - 1);
    DicomPicture picture = frame > 0 ? pictures.back() : DicomPicture{ &file, layout };
    picture.frame = frame;
    if (hasOwnTags)
    {
      picture.plane = PlaneOf(file, *layout, frame);
      picture.hasPosition = file.Has(Position, frame);
      picture.values = hasSameTable ? picture.values : DicomValueMap::Of(file, *layout, frame);
      picture.gradient = DicomGradientOf(file, frame, picture.plane);
    }
    pictures.push_back(std::move(picture));
  }
  if (isTiled)
  {
    return TilesOf(pictures.front());
  }
  // Frames that share the position of an enhanced file are one slice at several times.
  if (layout->frames > 1 && !HasOwnPositions(file) &&
    (file.frames.empty() || !file.Has(Position) || file.Has(FrameOffsets)))
  {
    SpreadFrames(file, pictures);
  }
  return pictures;
}

}
