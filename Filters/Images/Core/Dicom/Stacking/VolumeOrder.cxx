#include "Images/Core/Dicom/Stacking/VolumeOrder.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/NumberText.h"
#include "Images/Core/Dicom/Stacking/DicomDiffusion.h"

#include <algorithm>
#include <tuple>

namespace tomotract::scan
{
namespace
{

using enum DicomTag;

/// 0 for a magnitude, and then the phase, the real and the imaginary part.
int ComplexPartOf(const DicomPicture& picture)
{
  constexpr std::pair<const char*, const char*> parts[] = { { "P", "PHASE" }, { "R", "REAL" },
    { "I", "IMAGINARY" } };
  const DicomFile& file = *picture.file;
  for (int index = 0; index < std::ssize(parts); ++index)
  {
    const auto [letter, word] = parts[index];
    if (file.Lists(ComplexPart, word, picture.frame) || file.Lists(ImageType, letter) ||
      file.Lists(ImageType, word))
    {
      return index + 1;
    }
  }
  return 0;
}

std::optional<double> TimePointOf(const DicomPicture& picture)
{
  const auto index = picture.file->Hint(TemporalIndex, picture.frame);
  return index ? index : picture.file->Hint(TemporalIdentifier, picture.frame);
}

/// What tells volumes apart, from the most to the least reliable. Instance numbers come late,
/// because some scanners give them at random.
auto OrderKeyOf(const DicomPicture& picture, bool isDiffusion)
{
  const auto hint = [&](DicomTag tag) { return picture.file->Hint(tag, picture.frame); };
  // In a diffusion scan these follow the b-value and the pulse, and not the order of volumes.
  const auto timing = [&](DicomTag tag) { return isDiffusion ? std::nullopt : hint(tag); };
  return std::tuple(picture.file->Hints(DimensionIndices, picture.frame), ComplexPartOf(picture),
    std::array{ hint(EchoNumber), timing(EchoTime), timing(EffectiveEchoTime), TimePointOf(picture),
      hint(PhilipsBValueNumber), hint(PhilipsDirectionNumber), hint(AcquisitionNumber),
      hint(FrameAcquisitionNumber), hint(FrameReferenceTime), hint(AcquisitionDate),
      hint(AcquisitionTime), hint(FrameDateAndTime), timing(TriggerTime), timing(TriggerDelay),
      hint(ConcatenationPart), hint(InstanceNumber) });
}

void SortByKeys(SlicePictures pictures, bool isDiffusion)
{
  std::vector<std::pair<decltype(OrderKeyOf(pictures.front(), true)), std::size_t>> keys;
  for (const DicomPicture& picture : pictures)
  {
    keys.emplace_back(OrderKeyOf(picture, isDiffusion), keys.size());
  }
  std::ranges::sort(keys);
  const std::vector<DicomPicture> unsorted(pictures.begin(), pictures.end());
  for (std::size_t index = 0; index < keys.size(); ++index)
  {
    pictures[index] = unsorted[keys[index].second];
  }
}

/// Brings `pictures` into the order of the gradients of `model`. False if they have others.
bool MatchGradients(SlicePictures pictures, SlicePictures model)
{
  std::vector<DicomPicture> matched(pictures.begin(), pictures.end());
  for (auto next = matched.begin(); next != matched.end(); ++next)
  {
    const Gradient& wanted = model[next - matched.begin()].gradient;
    const auto found = std::find_if(next, matched.end(),
      [&](const DicomPicture& picture) { return AreSameGradient(picture.gradient, wanted); });
    if (found == matched.end())
    {
      return false;
    }
    std::rotate(next, found, found + 1);
  }
  std::ranges::move(matched, pictures.begin());
  return true;
}

void RequireSameTimes(const std::vector<SlicePictures>& slices, const std::filesystem::path& path)
{
  const SlicePictures model = slices.front();
  for (const SlicePictures pictures : slices)
  {
    const auto [mine, theirs] =
      std::ranges::mismatch(pictures, model, {}, TimePointOf, TimePointOf);
    // Some scanners count all pictures with this tag, so that no two slices share a time.
    if (mine != pictures.end() &&
      std::ranges::find_first_of(pictures, model, {}, TimePointOf, TimePointOf) != pictures.end())
    {
      throw FileError(path,
        "has a missing or repeated slice: " + mine->file->Name() + " and " + theirs->file->Name() +
          " would be in one volume, but are of different times");
    }
  }
}

/// A volume that was taken out leaves the others true, but not evenly spaced in time.
void WarnOfSkippedVolume(
  SlicePictures pictures, const std::filesystem::path& path, const Monitor& monitor)
{
  const auto numberOf = [](const DicomPicture& picture)
  {
    const bool isMosaic = picture.file->Lists(ImageType, "MOSAIC");
    return TimePointOf(picture).value_or(
      isMosaic ? picture.file->Hint(InstanceNumber).value_or(0) : 0);
  };
  std::vector<double> steps;
  for (std::size_t index = 1; index < pictures.size(); ++index)
  {
    steps.push_back(numberOf(pictures[index]) - numberOf(pictures[index - 1]));
  }
  const auto skip = std::ranges::find_if(steps, [](double step) { return step > 1; });
  if (skip != steps.end() && std::ranges::count(steps, 1) > 0)
  {
    const DicomPicture& before = pictures[skip - steps.begin()];
    monitor.Warn(path.string() + ": has no volume " + NumberText(numberOf(before) + 1) +
      ", which would follow that of " + before.file->Name());
  }
}

}

std::vector<Gradient> OrderVolumes(const std::vector<SlicePictures>& slices,
  const std::filesystem::path& path, const Monitor& monitor)
{
  const SlicePictures first = slices.front();
  const bool isDiffusion = std::ranges::any_of(first, HasDirection, &DicomPicture::gradient);
  bool agree = true;
  for (const SlicePictures pictures : slices)
  {
    if (pictures.size() > 1)
    {
      SortByKeys(pictures, isDiffusion);
    }
    agree = agree && (!isDiffusion || MatchGradients(pictures, first));
  }
  if (!isDiffusion || !agree)
  {
    RequireSameTimes(slices, path);
  }
  WarnOfSkippedVolume(first, path, monitor);
  if (!agree)
  {
    monitor.Warn(path.string() +
      ": has diffusion gradients that differ from slice to slice, so its volumes are given none");
    return {};
  }
  std::vector<Gradient> gradients;
  for (const DicomPicture& picture : isDiffusion ? first : SlicePictures())
  {
    gradients.push_back(picture.gradient);
  }
  return gradients;
}

}
