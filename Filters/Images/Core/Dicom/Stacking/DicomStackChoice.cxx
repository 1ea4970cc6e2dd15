#include "Images/Core/Dicom/Stacking/DicomStackChoice.h"

#include "Common/Core/Errors.h"
#include "Images/Core/Dicom/Stacking/DicomDiffusion.h"
#include "Images/Core/Dicom/Stacking/StackEnds.h"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace tomotract::scan
{
namespace
{

using enum DicomTag;
using Group = std::vector<DicomPicture>;

/// Each picture is compared with each group.
constexpr std::size_t MostGroups = 4096;

bool AreParallel(const Vector& a, const Vector& b)
{
  return Length(Unit(a) - Unit(b)) < 1e-3;
}

bool HaveSamePixels(const DicomPicture& a, const DicomPicture& b)
{
  const auto isClose = [&](int axis)
  { return Length(a.plane.steps[axis] - b.plane.steps[axis]) < 1e-3 * a.plane.Spacing(axis); };
  return a.plane.size == b.plane.size && isClose(0) && isClose(1) &&
    a.file->Has(Orientation, a.frame) == b.file->Has(Orientation, b.frame);
}

bool AreSameKind(const DicomFile& a, const DicomFile& b)
{
  return a.Text(SopClass) == b.Text(SopClass) && a.Text(ImageType) == b.Text(ImageType);
}

/// Those of each size, spacing and orientation. What was computed from a diffusion scan is kept
/// apart from it.
std::vector<Group> SortIntoGroups(Group pictures)
{
  const bool isDiffusion = std::ranges::any_of(pictures, HasDirection, &DicomPicture::gradient);
  std::vector<Group> groups;
  std::vector<bool> areComputed;
  for (DicomPicture& picture : pictures)
  {
    const bool isComputed =
      isDiffusion && IsComputedFromDirections(*picture.file, picture.frame, picture.gradient);
    std::size_t index = 0;
    while (index < groups.size() &&
      !(areComputed[index] == isComputed && HaveSamePixels(groups[index].front(), picture)))
    {
      ++index;
    }
    if (index == MostGroups)
    {
      picture.file->Fail(
        "is in a series with over " + std::to_string(MostGroups) + " orientations");
    }
    if (index == groups.size())
    {
      groups.emplace_back();
      areComputed.push_back(isComputed);
    }
    groups[index].push_back(std::move(picture));
  }
  return groups;
}

/// Takes out each picture that is the only one of its kind among many, as a reference picture is
/// that happens to have the size and orientation of the slices.
Group TakeLoners(Group& group)
{
  std::map<std::string, int> counts;
  const auto countOf = [&](const DicomPicture& picture) -> int&
  { return counts[picture.file->Text(SopClass) + '\n' + picture.file->Text(ImageType)]; };
  for (const DicomPicture& picture : group)
  {
    ++countOf(picture);
  }
  const auto loners = std::stable_partition(
    group.begin(), group.end(), [&](const DicomPicture& picture) { return countOf(picture) > 1; });
  Group taken;
  if (loners != group.begin())
  {
    taken.assign(loners, group.end());
    group.erase(loners, group.end());
  }
  return taken;
}

/// Whether a file that was left out is where the stack would go on, and claims to be a slice of it.
bool WouldContinue(const DicomStack& stack, const DicomFile& file)
{
  const std::vector<double> position = file.Hints(Position);
  const std::vector<double> axes = file.Hints(Orientation);
  const DicomPicture& first = stack.pictures.front();
  const VoxelGrid& grid = stack.header.storedGrid;
  if (position.size() != 3 || axes.size() != 6 || grid.size[2] < 2 ||
    !AreSameKind(file, *first.file) ||
    !AreParallel(
      Cross({ axes[0], axes[1], axes[2] }, { axes[3], axes[4], axes[5] }), first.plane.steps[2]))
  {
    return false;
  }
  const double index = grid.IndexOf({ position[0], position[1], position[2] })[2];
  return std::abs(index + 1) < 0.1 || std::abs(index - static_cast<double>(grid.size[2])) < 0.1;
}

/// Pictures of the series that are not in the stack.
struct LeftOut
{
  const DicomFile* file = nullptr;
  std::size_t pictures = 1;
  std::string cause;
};

std::string ListOf(const std::vector<LeftOut>& others)
{
  constexpr std::size_t mostNamed = 8;
  std::string text;
  for (std::size_t index = 0; index < std::min(others.size(), mostNamed); ++index)
  {
    const LeftOut& other = others[index];
    text += (index > 0 ? "; " : "") + other.file->Name() +
      (other.pictures > 1 ? " (" + std::to_string(other.pictures) + " pictures) " : " ") +
      other.cause;
  }
  return text + (others.size() > mostNamed ? "; and more" : "");
}

/// Warnings wait until it is known which attempt holds.
DicomStack StackGroup(const std::filesystem::path& path, Group group, std::vector<LeftOut>& others,
  std::vector<std::string>& warnings)
{
  const Monitor collecting{ .Warn = [&](const std::string& text) { warnings.push_back(text); } };
  try
  {
    return StackDicomPictures(path, group, collecting);
  }
  catch (const FileError&)
  {
    const Group loners = TakeLoners(group);
    if (loners.empty())
    {
      throw;
    }
    for (const DicomPicture& loner : loners)
    {
      others.push_back({ loner.file, 1, "is another type of image" });
    }
  }
  warnings.clear();
  return StackDicomPictures(path, std::move(group), collecting);
}

}

DicomStack ChooseDicomStack(
  const std::filesystem::path& path, const std::vector<DicomFile>& files, const Monitor& monitor)
{
  std::vector<LeftOut> others;
  Group pictures;
  for (const DicomFile& file : files)
  {
    if (std::string obstacle = ObstacleIn(file); !obstacle.empty())
    {
      others.push_back({ &file, 1, std::move(obstacle) });
      continue;
    }
    std::ranges::move(PicturesIn(file), std::back_inserter(pictures));
  }
  if (pictures.empty())
  {
    files.front().Fail(others.front().cause);
  }

  const DicomFile* given = AbsolutePath(path) == files.front().known.path ? files.data() : nullptr;
  std::vector<Group> groups = SortIntoGroups(std::move(pictures));
  // A reference picture often comes first in its folder, and then stands for the stack behind it.
  const auto meritOf = [&](const Group& group)
  {
    return std::tuple(group.size() > 1 && group.front().hasPosition, group.front().file == given,
      group.front().hasPosition, group.size(),
      std::ranges::any_of(group, HasDirection, &DicomPicture::gradient));
  };
  Group& chosen = *std::ranges::max_element(groups, {}, meritOf);
  for (const Group& group : groups)
  {
    if (&group != &chosen)
    {
      others.push_back({ group.front().file, group.size(),
        HaveSamePixels(group.front(), chosen.front())
          ? "is a diffusion image of another kind, such as an isotropic one"
          : "differs in size, spacing or orientation" });
    }
  }

  DicomStack stack;
  std::vector<std::string> warnings;
  try
  {
    stack = StackGroup(path, std::move(chosen), others, warnings);
  }
  catch (const FileError& error)
  {
    throw Error(error.what() + (others.empty() ? "" : ". Left out: " + ListOf(others)));
  }
  std::size_t otherPictures = 0;
  for (const LeftOut& other : others)
  {
    otherPictures += other.pictures;
    if (other.pictures == 1 && WouldContinue(stack, *other.file))
    {
      other.file->Fail(other.cause + ", unlike the slices beside it in the same series");
    }
  }
  if (const std::string lack = LackAtEndsOf(stack, otherPictures); !lack.empty())
  {
    warnings.push_back(path.string() + ": " + lack + ", so files seem to be missing at an end");
  }
  // Who opens a slice expects its stack, and need not hear of the reference pictures beside it.
  const bool isExpected = given != nullptr && stack.pictures.size() > 1 &&
    std::ranges::all_of(
      others, [&](const LeftOut& other) { return other.pictures == 1 && other.file != given; });
  if (!others.empty() && !isExpected)
  {
    warnings.push_back(path.string() + ": the stack of " + stack.pictures.front().file->Name() +
      " is read, with " + std::to_string(stack.pictures.size()) +
      " pictures. Its series also has these: " + ListOf(others));
  }
  std::ranges::for_each(warnings, monitor.Warn);
  return stack;
}

}
