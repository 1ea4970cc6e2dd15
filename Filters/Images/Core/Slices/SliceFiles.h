#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>

/// Stacks of pictures whose names differ in one number.
namespace tomotract::scan
{

using Paths = std::vector<std::filesystem::path>;

constexpr const char* SliceExtensions = ".tif .tiff .btf .tf8 .png .bmp";

enum class SliceKind
{
  None,
  Tiff,
  Png,
  Bmp,
};

/// By the name. The files of attributes that macOS leaves on a foreign disk do not count.
SliceKind KindOfSlice(const std::filesystem::path& path);

/// The files of a folder, sorted by name. Throws FileError.
Paths FilesIn(const std::filesystem::path& folder);

/// The files of a stack are of one kind. The largest stack among `files`, or the largest that holds
/// `member` if that is not empty, in the order of its numbers. It may be one file, or none. It may
/// have gaps.
Paths LargestStack(const Paths& files, const std::filesystem::path& member = {});

/// The step from each number to the next. Throws FileError, naming the slice, if one is missing or
/// has the number of another.
std::int64_t EvenStepOf(const Paths& stack);

}
