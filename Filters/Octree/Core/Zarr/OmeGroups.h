#pragma once

#include "Octree/Core/Zarr/JsonValue.h"

#include <optional>

/// The groups of an OME-Zarr store, and the ways from one to another. Failures throw FileError.
namespace tomotract::octree
{

constexpr std::size_t MaxListItems = 1024;
constexpr const char* LabelsGroup = "labels";

/// The folder that `path` stands for, with no slash at its end.
std::filesystem::path FolderOfStore(const std::filesystem::path& path);

bool HoldsZarrMetadata(const std::filesystem::path& folder);

/// Of a group of Zarr 2 or 3.
JsonValue ReadAttributes(const std::filesystem::path& folder);

/// Version 0.5 has its attributes under one key.
JsonValue OmePart(const JsonValue& attributes);

/// A path that does not lead out of the group that names it.
std::filesystem::path ReadInnerPath(const JsonValue& json);

/// `folder` itself, or the first image of the series or labels that it holds.
std::filesystem::path FindImage(
  const std::filesystem::path& folder, std::vector<std::string>& warnings);

/// The names of the label images that `image` lists.
std::vector<std::string> ListLabelImages(const std::filesystem::path& image);

/// Throws, naming those that there are, if `image` has none of that name.
std::filesystem::path FindLabelImage(const std::filesystem::path& image, const std::string& name);

/// The image that the one in `folder` labels, if it does.
std::optional<std::filesystem::path> FindLabeledImage(const std::filesystem::path& folder);

}
