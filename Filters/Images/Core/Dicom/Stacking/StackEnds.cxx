#include "Images/Core/Dicom/Stacking/StackEnds.h"

#include "Common/Core/Io/NumberText.h"

#include <algorithm>
#include <cmath>

namespace tomotract::scan
{

std::string LackAtEndsOf(const DicomStack& stack, std::size_t otherPictures)
{
  using enum DicomTag;
  const std::int64_t slices = stack.header.storedGrid.size[2];
  if (slices < 2)
  {
    return {};
  }
  const DicomFile& file = *stack.pictures.front().file;
  // A reformat keeps the counts of the series that it was made from.
  const bool isAsAcquired = !file.Lists(ImageType, "DERIVED");
  const auto others = static_cast<double>(otherPictures);
  const double allPictures = static_cast<double>(stack.pictures.size()) + others;
  // A count of slices covers all the stacks of its series.
  const double allSlices = static_cast<double>(slices) + others;
  for (const DicomTag tag : { SeriesInstances, AcquisitionImages, PetSlices, PhilipsSlices })
  {
    const bool isOfSlices = tag == PetSlices || tag == PhilipsSlices;
    const double found = isOfSlices ? allSlices : allPictures;
    if (const double stated = file.Hint(tag).value_or(0);
        stated > found && (isAsAcquired || tag == SeriesInstances))
    {
      return "states " + NumberText(stated) + (isOfSlices ? " slices" : " pictures") +
        ", but only " + NumberText(found) + " are there";
    }
  }
  double lowest = HUGE_VAL;
  for (const DicomPicture& picture : stack.pictures)
  {
    lowest = std::min(lowest, picture.file->Hint(InStackPosition, picture.frame).value_or(1));
  }
  return isAsAcquired && lowest > 1 + others
    ? "starts at slice " + NumberText(lowest) + " of its stack"
    : "";
}

}
