#pragma once

#include "Common/Core/Io/Text.h"

#include <algorithm>
#include <array>

/// What the labels of FreeSurfer's segmentations, and the names of parcels, stand for.
namespace tomotract::cortex
{

/// The surfaces show these, and more exactly: cortex, white matter, and their parcels.
inline bool IsCerebralTissue(float label)
{
  return label == 2 || label == 3 || label == 41 || label == 42 || (label >= 251 && label <= 255) ||
    (label >= 1000 && label <= 5002) || (label >= 11100 && label < 15000);
}

/// The cerebellum, the brain stem and the nuclei, but no fluid, vessel or lesion.
inline bool IsDeepStructure(float label)
{
  constexpr std::array Labels{ 7, 8, 10, 11, 12, 13, 16, 17, 18, 26, 28, 46, 47, 49, 50, 51, 52, 53,
    54, 58, 60 };
  return std::ranges::any_of(Labels, [=](int one) { return static_cast<float>(one) == label; });
}

/// What atlases call the part that is no cortex.
inline bool IsNameless(std::string_view parcel)
{
  const std::string name = Lowered(parcel);
  return name.empty() || name == "unknown" || name == "???" || name.ends_with("medial_wall");
}

}
