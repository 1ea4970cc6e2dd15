#pragma once

#include "Cortex/Core/Formats/StoredSurface.h"

/// FreeSurfer's binary files. Each function takes a file's content, and throws FileError for `path`
/// if that is damaged or of another kind.
namespace tomotract::cortex::freesurfer
{

/// True if the first bytes of a file are those of a triangle surface.
bool StartsSurface(std::string_view start);

/// Of triangles, or of quads, which are split as FreeSurfer splits them.
StoredSurface ParseSurface(std::string_view content, const std::filesystem::path& path);

/// A file such as lh.curv, in the present format or the old one of hundredths.
std::vector<float> ParseValues(std::string_view content, const std::filesystem::path& path);

/// An .annot file. A vertex whose color is not in the table has no parcel.
Parcellation ParseAnnotation(std::string_view content, const std::filesystem::path& path);

}
