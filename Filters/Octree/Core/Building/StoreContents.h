#pragma once

#include <filesystem>

namespace tomotract::octree
{

/// Passes if there is nothing at `folder`, an empty folder, or a store of ours in which everything,
/// at any depth, is what we write and is not write-protected. Otherwise it throws a FileError that
/// names `target` and what is in the way.
void CheckReplaceable(const std::filesystem::path& folder, const std::filesystem::path& target);

}
