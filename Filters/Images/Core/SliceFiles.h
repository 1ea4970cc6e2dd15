#pragma once

#include "Common/Core/Monitor.h"

#include <filesystem>
#include <vector>

/// Stacks of TIFF files whose names differ in one number.
namespace tomotract::scan
{

using Paths = std::vector<std::filesystem::path>;

constexpr const char* TiffExtensions = ".tif .tiff .btf .tf8";

/// The files of attributes that macOS leaves on a foreign disk do not count.
bool HasTiffName(const std::filesystem::path& path);

/// The files of a folder, sorted by name. Throws FileError.
Paths FilesIn(const std::filesystem::path& folder);

/// The largest stack among `files`, or the largest that holds `member` if that is not empty, in the
/// order of its numbers. It may be one file, or none. It may have gaps.
Paths LargestStack(const Paths& files, const std::filesystem::path& member = {});

/// Throws FileError, naming the slice, if one is missing or has the number of another.
void RequireEvenNumbers(const Paths& stack, const Monitor& monitor);

}
