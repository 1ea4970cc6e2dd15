#include "Octree/Core/Building/StoreContents.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Grid/VoxelBlock.h"
#include "Common/Core/Io/Replacement.h"
#include "Common/Core/Io/Text.h"
#include "Octree/Core/Zarr/OmeGroups.h"
#include "Octree/Core/Zarr/StoredStatistics.h"
#include "Octree/Core/Zarr/ZarrArray.h"

#include <algorithm>
#include <map>

namespace tomotract::octree
{
namespace
{

namespace fs = std::filesystem;

/// Holds a store against the layout of docs/ome-zarr.md.
class StoreInspection
{
public:
  StoreInspection(const fs::path& storeFolder, const fs::path& targetPath)
    : store(storeFolder)
    , target(targetPath)
  {
  }

  void Run()
  {
    const std::size_t levels = this->CountOwnLevels();
    const fs::path statistics = this->store / StatisticsGroup;
    this->arrayRanks[statistics / HistogramName] = 1;
    for (std::size_t level = 0; level < levels; ++level)
    {
      this->arrayRanks[this->store / std::to_string(level)] = 3;
      this->arrayRanks[statistics / NameOfRanges(level)] = 4;
    }
    this->CheckNode(this->store);
  }

private:
  [[noreturn]] void Refuse(const std::string& what) const
  {
    throw FileError(this->target,
      "cannot be replaced: it " + what +
        " that Tomotract did not write. Move that away, or choose another name");
  }

  std::string Inner(const fs::path& path) const
  {
    return Quote(path.lexically_relative(this->store).string());
  }

  void RequireOnly(const JsonValue& object, std::initializer_list<std::string_view> ours) const
  {
    for (const std::string& key : object.Keys())
    {
      if (std::ranges::count(ours, key) == 0)
      {
        this->Refuse("has, in " + this->Inner(object.File()) + ", an attribute " + Quote(key));
      }
    }
  }

  std::size_t CountOwnLevels() const
  {
    std::optional<JsonValue> attributes;
    try
    {
      attributes = ReadAttributes(this->store);
    }
    catch (const FileError&)
    {
      attributes.reset();
    }
    if (!attributes || !attributes->Has("tomotract"))
    {
      this->Refuse("is a Zarr folder");
    }
    this->RequireOnly(*attributes, { "ome", "tomotract" });
    const bool hasOurLabels = (*attributes)["tomotract"].TextOr("values", "") == "label";
    this->RequireOnly(
      OmePart(*attributes), { "version", "multiscales", hasOurLabels ? "image-label" : "version" });
    const JsonValue image = OmePart(*attributes)["multiscales"].Items(1, 1).front();
    this->RequireOnly(image, { "axes", "datasets", "name", "type" });
    return image["datasets"].Items(1, MaxListItems).size();
  }

  void Require(const fs::directory_entry& entry, fs::file_type expected) const
  {
    if (entry.symlink_status().type() != expected)
    {
      this->Refuse("holds " + this->Inner(entry.path()) + ", a file or folder");
    }
    CheckNotProtected(entry.path(), this->target);
  }

  /// A group or an array.
  void CheckNode(const fs::path& node) const
  {
    using enum fs::file_type;
    const auto array = this->arrayRanks.find(node);
    for (const fs::directory_entry& entry : fs::directory_iterator(node))
    {
      const fs::path& path = entry.path();
      if (path.filename() == "zarr.json")
      {
        this->Require(entry, regular);
        this->CheckHasNoAttributes(path);
      }
      else if (array != this->arrayRanks.end() && path.filename() == "c")
      {
        this->Require(entry, directory);
        this->CheckChunks(path, CountFiles(node, array->second));
      }
      else
      {
        const bool isOurs =
          path == this->store / StatisticsGroup || this->arrayRanks.contains(path);
        this->Require(entry, isOurs ? directory : none);
        this->CheckNode(path);
      }
    }
  }

  /// A damaged store can be replaced.
  void CheckHasNoAttributes(const fs::path& metadata) const
  {
    std::optional<JsonValue> node;
    try
    {
      node.emplace(metadata);
    }
    catch (const FileError&)
    {
      return;
    }
    if (metadata.parent_path() != this->store && node->Has("attributes"))
    {
      this->RequireOnly((*node)["attributes"], {});
    }
  }

  /// Along each axis. There is no limit if the metadata is lost.
  static Shape CountFiles(const fs::path& node, std::size_t rank)
  {
    Shape counts(rank, std::numeric_limits<std::int64_t>::max());
    try
    {
      const ZarrArray array = ReadZarrArray(node);
      for (std::size_t axis = 0; axis < rank && array.shape.size() == rank; ++axis)
      {
        const std::int64_t chunks = array.chunksPerShard.empty() ? 1 : array.chunksPerShard[axis];
        counts[axis] = DivideUp(array.shape[axis], chunks * array.chunkShape[axis]);
      }
    }
    catch (const FileError&)
    {
      return counts;
    }
    return counts;
  }

  void CheckChunks(const fs::path& folder, std::span<const std::int64_t> counts) const
  {
    using enum fs::file_type;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder))
    {
      const std::string name = entry.path().filename().string();
      const std::int64_t index = ParseNumber<std::int64_t>(name).value_or(-1);
      const bool isOurs = index >= 0 && index < counts.front() && name == std::to_string(index);
      this->Require(entry, !isOurs ? none : counts.size() > 1 ? directory : regular);
      if (counts.size() > 1)
      {
        this->CheckChunks(entry.path(), counts.subspan(1));
      }
    }
  }

  const fs::path& store;
  const fs::path& target;
  std::map<fs::path, std::size_t> arrayRanks;
};

}

void CheckReplaceable(const fs::path& folder, const fs::path& target)
{
  std::error_code error;
  if (!fs::exists(fs::symlink_status(folder, error)))
  {
    return;
  }
  const bool isEmpty = fs::is_empty(folder, error);
  if (!fs::is_directory(folder, error) || !(isEmpty || HoldsZarrMetadata(folder)))
  {
    throw FileError(target, "cannot be written: it exists and is not a Zarr store");
  }
  CheckNotProtected(folder, target);
  try
  {
    if (!isEmpty)
    {
      StoreInspection(folder, target).Run();
    }
  }
  catch (const fs::filesystem_error& failure)
  {
    throw FileError(
      target, "cannot be replaced: " + failure.path1().string() + ": " + failure.code().message());
  }
}

}
