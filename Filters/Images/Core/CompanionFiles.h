#pragma once

#include "Images/Core/StoredScan.h"
#include "Images/Core/TextHeader.h"

/// Finds the files that belong to a header.
namespace tomotract::scan
{

/// `name` is relative to the header's folder. Headers move between systems, so a file beside the
/// header also serves if it has the last part of `name`, in any letter case.
std::optional<std::filesystem::path> FindCompanion(
  const std::filesystem::path& header, std::string name);

/// The files that a field of NRRD or MetaImage names: one, a "LIST" in the lines that follow, or a
/// pattern with its first number, last number and step. Throws FileError if one is missing.
std::vector<VoxelFile> FindVoxelFiles(
  const std::filesystem::path& path, TextHeader& header, std::string_view key);

}
