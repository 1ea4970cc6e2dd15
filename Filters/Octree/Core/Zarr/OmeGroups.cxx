#include "Octree/Core/Zarr/OmeGroups.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/InertText.h"
#include "Common/Core/Io/Text.h"

#include <algorithm>

namespace tomotract::octree
{
namespace
{

constexpr std::size_t MaxSeries = 65536;
constexpr std::string_view MetadataNames[] = { "zarr.json", ".zattrs", ".zgroup", ".zarray" };

bool Exists(const std::filesystem::path& path)
{
  std::error_code ignored;
  return std::filesystem::exists(path, ignored);
}

bool HasAttributes(const std::filesystem::path& folder)
{
  return Exists(folder / "zarr.json") || Exists(folder / ".zattrs");
}

/// The path of the first image of a bioformats2raw folder, and whether there are more.
std::pair<std::filesystem::path, bool> FindSeries(const std::filesystem::path& folder)
{
  if (HasAttributes(folder / "OME"))
  {
    if (const JsonValue ome = OmePart(ReadAttributes(folder / "OME")); ome.Has("series"))
    {
      const std::vector<JsonValue> series = ome["series"].Items(1, MaxSeries);
      return { ReadInnerPath(series.front()), series.size() > 1 };
    }
  }
  return { "0", HoldsZarrMetadata(folder / "1") };
}

}

std::filesystem::path FolderOfStore(const std::filesystem::path& path)
{
  const std::string name = path.filename().string();
  if (!name.empty() && std::ranges::count(MetadataNames, name) == 0)
  {
    return path;
  }
  return path.has_parent_path() || path.empty() ? path.parent_path() : ".";
}

bool HoldsZarrMetadata(const std::filesystem::path& folder)
{
  return std::ranges::any_of(
    MetadataNames, [&](std::string_view name) { return Exists(folder / name); });
}

JsonValue ReadAttributes(const std::filesystem::path& folder)
{
  const std::string isArray =
    "is a single Zarr array: open the OME-Zarr image that it is a level of";
  if (Exists(folder / "zarr.json"))
  {
    const JsonValue group(folder / "zarr.json");
    if (group.TextOr("node_type", "group") == "array")
    {
      throw FileError(folder, isArray);
    }
    if (group["zarr_format"].Number() != 3)
    {
      group["zarr_format"].Reject("3");
    }
    // Consolidated metadata only repeats what the arrays say.
    group.RequireKnownMembers(
      { "zarr_format", "node_type", "attributes", "consolidated_metadata" });
    return group.Has("attributes") ? group["attributes"] : group;
  }
  if (Exists(folder / ".zarray"))
  {
    throw FileError(folder, isArray);
  }
  if (!Exists(folder / ".zattrs"))
  {
    throw FileError(folder,
      Exists(folder) ? "is not an OME-Zarr image: it has neither a zarr.json nor a .zattrs"
                     : "cannot be opened: No such file or directory");
  }
  return JsonValue(folder / ".zattrs");
}

JsonValue OmePart(const JsonValue& attributes)
{
  return attributes.Has("ome") ? attributes["ome"] : attributes;
}

std::filesystem::path ReadInnerPath(const JsonValue& json)
{
  std::filesystem::path path = std::filesystem::path(json.Text()).lexically_normal();
  if (path.empty() || path.is_absolute() || *path.begin() == "..")
  {
    json.Reject("a path within the store");
  }
  return path;
}

std::filesystem::path FindImage(
  const std::filesystem::path& folder, std::vector<std::string>& warnings)
{
  const JsonValue ome = OmePart(ReadAttributes(folder));
  if (ome.Has("plate") || ome.Has("well"))
  {
    throw FileError(folder, "holds many images: open the folder of one of them");
  }
  std::filesystem::path image = folder;
  if (!ome.Has("multiscales") && ome.Has("bioformats2raw.layout"))
  {
    const auto [first, hasMore] = FindSeries(folder);
    if (hasMore)
    {
      warnings.push_back(folder.string() +
        ": has several series, of which the first is read; for another, open its folder");
    }
    image /= first;
  }
  else if (!ome.Has("multiscales") && ome.Has("labels"))
  {
    const std::vector<JsonValue> names = ome["labels"].Items(1, MaxSeries);
    if (names.size() > 1)
    {
      warnings.push_back(folder.string() +
        ": has several label images, of which the first is read; for another, open its folder");
    }
    image /= ReadInnerPath(names.front());
  }
  if (!OmePart(ReadAttributes(image)).Has("multiscales"))
  {
    throw FileError(image, "is a Zarr group, but no OME-Zarr image: it has no multiscales");
  }
  return image;
}

std::vector<std::string> ListLabelImages(const std::filesystem::path& image)
{
  std::vector<std::string> names;
  if (!HasAttributes(image / LabelsGroup))
  {
    return names;
  }
  if (const JsonValue ome = OmePart(ReadAttributes(image / LabelsGroup)); ome.Has("labels"))
  {
    for (const JsonValue& name : ome["labels"].Items(0, MaxSeries))
    {
      names.push_back(ReadInnerPath(name).string());
    }
  }
  return names;
}

std::filesystem::path FindLabelImage(const std::filesystem::path& image, const std::string& name)
{
  std::string known;
  for (const std::string& listed : ListLabelImages(image))
  {
    // ParaView shows the inert spelling.
    if (name == listed || name == InertName(listed))
    {
      return image / LabelsGroup / listed;
    }
    known += (known.empty() ? ", only " : ", ") + Quote(listed);
  }
  throw FileError(image, "has no label image " + Quote(name) + known);
}

std::optional<std::filesystem::path> FindLabeledImage(const std::filesystem::path& folder)
{
  // The name of a label image may be a path.
  for (auto group = folder.lexically_normal().parent_path();
       HoldsZarrMetadata(group) && group.has_relative_path(); group = group.parent_path())
  {
    if (group.filename() == LabelsGroup && HasAttributes(group.parent_path()) &&
      OmePart(ReadAttributes(group.parent_path())).Has("multiscales"))
    {
      return group.parent_path();
    }
  }
  return std::nullopt;
}

}
