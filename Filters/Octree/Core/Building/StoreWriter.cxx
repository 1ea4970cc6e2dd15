#include "Common/Core/MonitorPart.h"
#include "Octree/Core/Building/Conversion.h"
#include "Octree/Core/Building/ShardWriter.h"
#include "Octree/Core/Zarr/OmeGroups.h"
#include "Octree/Core/Zarr/OmeImage.h"
#include "Octree/Core/Zarr/StoredStatistics.h"

#include <nlohmann/json.hpp>

namespace tomotract::octree
{
namespace
{

using Json = nlohmann::json;

/// The rest is waiting for the disk.
constexpr double ConversionShare = 0.97;

template <typename Number>
std::vector<Number> SlowestFirst(const std::array<Number, 3>& xyz)
{
  return { xyz.rbegin(), xyz.rend() };
}

Json Extension(const char* name, const Json& configuration)
{
  return { { "name", name }, { "configuration", configuration } };
}

Json LittleEndian()
{
  return Extension("bytes", { { "endian", "little" } });
}

Json Checksum()
{
  return { { "name", "crc32c" } };
}

Json Group(const Json& attributes)
{
  return { { "zarr_format", 3 }, { "node_type", "group" }, { "attributes", attributes } };
}

Json Array(const Shape& shape, const Shape& chunkShape, ScalarType type, const Json& codecs)
{
  return { { "zarr_format", 3 }, { "node_type", "array" }, { "shape", shape },
    { "data_type", NameOf(type) }, { "fill_value", 0 },
    { "chunk_grid", Extension("regular", { { "chunk_shape", chunkShape } }) },
    { "chunk_key_encoding", Extension("default", { { "separator", "/" } }) }, { "codecs", codecs },
    { "attributes", Json::object() } };
}

Json LevelArray(const Level& level, ScalarType type)
{
  Index shardSize = BricksPerShard(level);
  std::ranges::transform(shardSize, level.brickSize, shardSize.begin(), std::multiplies());
  const Json blosc = Extension("blosc",
    { { "cname", "zstd" }, { "clevel", 1 }, { "shuffle", "shuffle" }, { "typesize", SizeOf(type) },
      { "blocksize", 0 } });
  const Json sharding = Extension("sharding_indexed",
    { { "chunk_shape", SlowestFirst(level.brickSize) },
      { "codecs", Json::array({ LittleEndian(), blosc, Checksum() }) },
      { "index_codecs", Json::array({ LittleEndian(), Checksum() }) },
      { "index_location", "end" } });
  Json array =
    Array(SlowestFirst(level.grid.size), SlowestFirst(shardSize), type, Json::array({ sharding }));
  array["dimension_names"] = { "z", "y", "x" };
  return array;
}

Json DescribeLabels(const LabelTable& labels)
{
  Json description = Json::object();
  for (const Label& label : labels)
  {
    if (label.rgba != Rgba{})
    {
      description["colors"].push_back({ { "label-value", label.value }, { "rgba", label.rgba } });
    }
    description["properties"].push_back({ { "label-value", label.value }, { "name", label.name } });
  }
  return description;
}

/// OME-Zarr gets the levels as they would lie if the image were turned upright about its first
/// voxel. Our attribute has the directions that turn them back.
Json ImageAttributes(const OctreeHeader& header)
{
  const VoxelGrid& finest = header.levels[0].grid;
  Json axes;
  Json directions;
  for (int axis = 2; axis >= 0; --axis)
  {
    const std::string name(1, "xyz"[axis]);
    axes.push_back({ { "name", name }, { "type", "space" } });
    if (finest.space.unit.IsKnown())
    {
      axes.back()["unit"] = finest.space.unit.Name();
    }
    for (const double part : finest.steps[axis])
    {
      directions[name].push_back(part / finest.Spacing(axis) + 0.0);
    }
  }
  Json datasets;
  for (const Level& level : header.levels)
  {
    Vector scale{};
    Vector translation{};
    for (int axis = 0; axis < 3; ++axis)
    {
      scale[axis] = level.grid.Spacing(axis);
      translation[axis] = finest.origin[axis] + (scale[axis] - finest.Spacing(axis)) / 2;
    }
    datasets.push_back({ { "path", std::to_string(datasets.size()) },
      { "coordinateTransformations",
        Json::array({ { { "type", "scale" }, { "scale", SlowestFirst(scale) } },
          { { "type", "translation" }, { "translation", SlowestFirst(translation) } } }) } });
  }
  const Json multiscale{ { "name", FolderOfStore(header.name).filename().string() },
    { "axes", axes }, { "datasets", datasets },
    { "type", header.meaning.IsLabels() ? "mode" : "mean" } };
  Json attributes{ { "ome",
                     { { "version", "0.5" }, { "multiscales", Json::array({ multiscale }) } } },
    { "tomotract",
      { { "version", AttributeVersion }, { "directions", directions },
        { "space", finest.space.isAnatomical ? "RAS" : "as stored" }, { "statistics", true } } } };
  if (header.meaning.kind != ValueKind::Unknown)
  {
    attributes["tomotract"]["values"] = NameOf(header.meaning.kind);
  }
  if (header.meaning.IsStatistic())
  {
    attributes["tomotract"]["degrees_of_freedom"] = header.meaning.degreesOfFreedom;
  }
  if (header.meaning.IsLabels())
  {
    attributes["ome"]["image-label"] = DescribeLabels(header.meaning.labels);
  }
  return attributes;
}

bool LiesWithin(const std::filesystem::path& path, const std::filesystem::path& folder)
{
  std::error_code error;
  const auto inner =
    std::filesystem::canonical(path, error).lexically_relative(DestinationOf(folder));
  return !error && !inner.empty() && inner != "." && *inner.begin() != "..";
}

void WriteNode(const StagedFolder& store, const std::filesystem::path& node, const Json& metadata)
{
  const std::string text = metadata.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
  store.Write(node / "zarr.json", std::as_bytes(std::span(text)));
}

void WriteStatistics(const StagedFolder& store, const StatisticsArray& array)
{
  std::filesystem::path path = std::filesystem::path(StatisticsGroup) / array.name;
  const Json codecs = Json::array(
    { LittleEndian(), Extension("zstd", { { "level", 1 }, { "checksum", false } }), Checksum() });
  WriteNode(store, path, Array(array.shape, array.shape, ScalarType::Float64, codecs));
  path /= "c";
  for (std::size_t axis = 0; axis < array.shape.size(); ++axis)
  {
    path /= "0";
  }
  Bytes chunk = EncodeZstd(std::as_bytes(std::span(array.values)));
  AppendCrc32c(chunk);
  store.Write(path, chunk);
}

}

void WriteOctree(const scan::ScanSource& source, const std::filesystem::path& path,
  const BuildOptions& options, const Monitor& monitor)
{
  const scan::ScanHeader& scan = source.Header();
  OctreeSummary octree = PlanOctree(scan, options);
  const OctreeHeader& header = octree.header;
  if (LiesWithin(scan.path, FolderOfStore(path)))
  {
    throw FileError(path, "cannot be replaced: the scan itself lies within it");
  }
  StagedFolder store(FolderOfStore(path));
  store.MakeFolder({});
  ShardWriter shards(store, header.levels);
  ConvertScan(source, options, store.Path(), std::bind_front(&ShardWriter::Put, &shards), octree,
    PartOf(monitor, 0, ConversionShare));

  for (std::size_t level = 0; level < header.levels.size(); ++level)
  {
    WriteNode(store, std::to_string(level), LevelArray(header.levels[level], header.type));
    WriteStatistics(store, RangesAsArray(octree, level));
  }
  WriteStatistics(store, HistogramAsArray(header.histogram));
  WriteNode(store, StatisticsGroup, Group(Json::object()));
  WriteNode(store, {}, Group(ImageAttributes(header)));
  store.Commit(PartOf(monitor, ConversionShare, 1));
}

}
