#pragma once

#include "Common/Core/Errors.h"
#include "Images/Core/RawLayout.h"
#include "Images/Core/StoredScan.h"
#include "Images/Core/TextHeader.h"

/// Finds the files that belong to a header.
namespace tomotract::scan
{

class OutsideFile : public FileError
{
public:
  using FileError::FileError;
};

/// `name` is relative to the header's folder, and was decoded as `encoding`. Headers move between
/// systems, so a file beside the header also serves if it has the last part of `name`, in any
/// letter case.
std::optional<std::filesystem::path> FindCompanion(const std::filesystem::path& header,
  std::string name, TextEncoding encoding = TextEncoding::Utf8);

/// The file that `header` names as its voxels. A header from someone else must not be able to copy
/// a private file into a scan. So this throws OutsideFile if `voxels`, with its links followed,
/// lies outside the header's folder and is not named like voxel data, unless `layout` allows that.
KnownFile AdmitVoxelFile(const std::filesystem::path& header, const std::filesystem::path& voxels,
  const RawLayout& layout);

/// Finds `name` and admits it. Throws FileError.
KnownFile FindVoxelFile(const TextHeader& header, const std::string& name, const RawLayout& layout);

/// The files that a field of NRRD or MetaImage names: one, a "LIST" in the lines that follow, or a
/// pattern with its first number, last number and step. Throws FileError.
std::vector<VoxelFile> FindVoxelFiles(
  TextHeader& header, std::string_view key, const RawLayout& layout);

/// False if the file is gone, or has been changed or replaced.
bool IsUnchanged(const KnownFile& file);

/// Where a symbolic link leads in the end. Empty for any other file.
std::optional<std::filesystem::path> TargetOfLink(const std::filesystem::path& path);

}
