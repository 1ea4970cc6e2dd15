#pragma once

#include "Cortex/Core/Formats/StoredSurface.h"

namespace tomotract::cortex::cifti
{

bool StartsNifti2(std::string_view content);

/// Each map of a dense CIFTI-2 file, once for each hemisphere. The vertices that it leaves out are
/// NaN, and its voxels are not read. Throws FileError for `path`.
std::vector<StoredMap> ParseMaps(std::string_view content, const std::filesystem::path& path);

}
