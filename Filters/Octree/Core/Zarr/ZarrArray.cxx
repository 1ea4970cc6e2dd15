#include "Octree/Core/Zarr/ZarrArray.h"

#include "Common/Core/Io/Text.h"
#include "Octree/Core/Zarr/ChunkKeys.h"
#include "Octree/Core/Zarr/JsonValue.h"

#include <algorithm>
#include <blosc.h>
#include <cmath>
#include <cstring>
#include <numeric>
#include <utility>

namespace tomotract::octree
{
namespace
{

constexpr std::size_t MaxCodecs = 16;

double CountOfAll(const Shape& shape)
{
  return std::accumulate(shape.begin(), shape.end(), 1.0, std::multiplies<double>());
}

Shape NaturalOrder(std::size_t axes)
{
  Shape order(axes);
  std::iota(order.begin(), order.end(), 0);
  return order;
}

Shape ReadShape(const JsonValue& list, std::size_t leastAxes, std::size_t mostAxes)
{
  Shape shape;
  for (const JsonValue& size : list.Items(leastAxes, mostAxes))
  {
    shape.push_back(size.Integer(1, std::numeric_limits<int>::max()));
  }
  return shape;
}

std::string ReadSeparator(const JsonValue& holder, const char* key, const char* otherwise)
{
  std::string separator = holder.TextOr(key, otherwise);
  if (separator != "." && separator != "/")
  {
    holder[key].Reject("a dot or a slash");
  }
  return separator;
}

/// `name` is as in "uint16", or as in "u2".
ScalarType TypeNamed(const std::string& name, const JsonValue& source)
{
  for (int number = 0; number < ScalarTypeCount; ++number)
  {
    const auto type = static_cast<ScalarType>(number);
    if (name == NameOf(type) || name == NameOf(type).front() + std::to_string(SizeOf(type)))
    {
      return type;
    }
  }
  if (name != "bool" && name != "b1")
  {
    source.Reject("a type of integers of 8 to 64 bits, or of floats of 32 or 64 bits");
  }
  return ScalarType::UInt8;
}

template <typename Value>
std::optional<Value> ParseFill(std::string_view text)
{
  if (std::floating_point<Value> && text.starts_with("0x") && text.size() == 2 + 2 * sizeof(Value))
  {
    std::uint64_t bits = 0;
    Value value{};
    const bool isHexadecimal = std::from_chars(&text[2], text.data() + text.size(), bits, 16).ptr ==
      text.data() + text.size();
    std::memcpy(&value, &bits, sizeof value);
    return isHexadecimal ? std::optional(value) : std::nullopt;
  }
  text.remove_suffix(text.ends_with(".0") ? 2 : 0);
  // A number is rounded to the nearest float, even if that is zero or infinite.
  const auto number =
    ParseNumber<std::conditional_t<std::floating_point<Value>, double, Value>>(text);
  return number ? std::optional(static_cast<Value>(*number)) : std::nullopt;
}

void ReadFill(const JsonValue& json, ZarrArray& array)
{
  if (!json.Has("fill_value"))
  {
    return;
  }
  VisitScalarType(array.type,
    [&]<typename Value>(Value)
    {
      const std::optional<Value> fill = ParseFill<Value>(json["fill_value"].Spelling());
      if (!fill)
      {
        json["fill_value"].Reject("a value of " + std::string(NameOf(array.type)));
      }
      std::memcpy(array.fill.data(), &*fill, sizeof(Value));
    });
}

[[noreturn]] void FailOnCodec(const JsonValue& json, const std::string& name)
{
  json.Fail("has the unknown codec " + Quote(name) +
    "; those known are blosc, zstd, gzip, zlib, lz4 and crc32c");
}

void AddByteCodec(const std::string& name, const JsonValue& settings, ChunkEncoding& encoding)
{
  const std::map<std::string, Codec> known{ { "blosc", Codec::Blosc }, { "zstd", Codec::Zstd },
    { "gzip", Codec::Deflate }, { "zlib", Codec::Deflate }, { "lz4", Codec::Lz4 },
    { "crc32c", Codec::Crc32c } };
  constexpr std::string_view prefix = "numcodecs.";
  const auto codec = known.find(name.substr(name.starts_with(prefix) ? prefix.size() : 0));
  if (codec == known.end())
  {
    FailOnCodec(settings, name);
  }
  if (const std::string inner = settings.TextOr("cname", "lz4");
      codec->second == Codec::Blosc && ::blosc_compname_to_compcode(inner.c_str()) < 0)
  {
    settings.Fail("has the unknown codec " + Quote(inner) + " within blosc");
  }
  if (codec->second == Codec::Crc32c && settings.TextOr("location", "end") != "end")
  {
    settings["location"].Reject("\"end\"");
  }
  encoding.codecs.push_back(codec->second);
  if (std::ssize(encoding.codecs) - std::ranges::count(encoding.codecs, Codec::Crc32c) > 1)
  {
    settings.Fail("compresses twice, which cannot be read");
  }
}

/// Zarr 3 names an extension by a text, or by an object that may have a configuration.
std::string NameOfExtension(const JsonValue& extension)
{
  return extension.IsText() ? extension.Text() : extension["name"].Text();
}

JsonValue SettingsOf(const JsonValue& extension)
{
  return extension.Has("configuration") ? extension["configuration"] : extension;
}

void Transpose(const JsonValue& permutation, Shape& order)
{
  const Shape before = order;
  if (permutation.IsText() && (permutation.Text() == "C" || permutation.Text() == "F"))
  {
    order = permutation.Text() == "F" ? Shape(before.rbegin(), before.rend()) : before;
    return;
  }
  order.clear();
  for (const JsonValue& axis : permutation.Items(before.size(), before.size()))
  {
    order.push_back(before[axis.Integer(0, std::ssize(before) - 1)]);
  }
  if (!std::ranges::is_permutation(order, before))
  {
    permutation.Reject("a permutation of the axes");
  }
}

ChunkEncoding ReadEncoding(const JsonValue& codecs, std::size_t axes)
{
  ChunkEncoding encoding{ NaturalOrder(axes), false, {} };
  bool isBytes = false;
  const auto requireOrder = [&](bool isInOrder)
  {
    if (!isInOrder)
    {
      codecs.Reject("any transpose, then bytes once, and then any others");
    }
  };
  for (const JsonValue& codec : codecs.Items(1, MaxCodecs))
  {
    const std::string name = NameOfExtension(codec);
    const JsonValue settings = SettingsOf(codec);
    if (name == "transpose")
    {
      requireOrder(!isBytes);
      Transpose(settings["order"], encoding.order);
    }
    else if (name == "bytes" || name == "endian")
    {
      requireOrder(!std::exchange(isBytes, true));
      encoding.bigEndian = settings.TextOr("endian", "little") == "big";
      if (!encoding.bigEndian && settings.TextOr("endian", "little") != "little")
      {
        settings["endian"].Reject(R"("little" or "big")");
      }
    }
    else if (name == "sharding_indexed")
    {
      codec.Fail("has the codec sharding_indexed within or beside another, which cannot be read");
    }
    else
    {
      AddByteCodec(name, settings, encoding);
      requireOrder(isBytes);
    }
  }
  requireOrder(isBytes);
  return encoding;
}

void ReadSharding(const JsonValue& settings, ZarrArray& array)
{
  const std::size_t axes = array.shape.size();
  const Shape shardShape = array.chunkShape;
  array.chunkShape = ReadShape(settings["chunk_shape"], axes, axes);
  for (std::size_t axis = 0; axis < axes; ++axis)
  {
    if (shardShape[axis] % array.chunkShape[axis] != 0)
    {
      settings["chunk_shape"].Reject("a divisor of the shard's shape");
    }
    array.chunksPerShard.push_back(shardShape[axis] / array.chunkShape[axis]);
  }
  if (CountOfAll(array.chunksPerShard) > MaxChunksPerShard)
  {
    settings.Fail("has more than " + std::to_string(std::lround(MaxChunksPerShard)) +
      " chunks in a shard, which is the limit");
  }
  array.encoding = ReadEncoding(settings["codecs"], axes);
  array.indexEncoding = ReadEncoding(settings["index_codecs"], axes + 1);
  const std::vector<Codec>& indexCodecs = array.indexEncoding.codecs;
  if (std::ranges::count(indexCodecs, Codec::Crc32c) != std::ssize(indexCodecs) ||
    !std::ranges::is_sorted(array.indexEncoding.order))
  {
    settings["index_codecs"].Reject("bytes, perhaps with crc32c");
  }
  array.indexIsAtEnd = settings.TextOr("index_location", "end") == "end";
  if (!array.indexIsAtEnd && settings["index_location"].Text() != "start")
  {
    settings["index_location"].Reject(R"("start" or "end")");
  }
}

void ReadVersion3(const JsonValue& json, ZarrArray& array)
{
  const std::size_t axes = array.shape.size();
  json.RequireKnownMembers(
    { "zarr_format", "node_type", "shape", "data_type", "chunk_grid", "chunk_key_encoding",
      "fill_value", "codecs", "attributes", "storage_transformers", "dimension_names" });
  if (json.Has("dimension_names"))
  {
    for (const JsonValue& name : json["dimension_names"].Items(axes, axes))
    {
      array.dimensionNames.push_back(name.IsNull() ? "" : name.Text());
    }
  }
  array.type = TypeNamed(NameOfExtension(json["data_type"]), json["data_type"]);
  if (NameOfExtension(json["chunk_grid"]) != "regular")
  {
    json["chunk_grid"].Reject("regular");
  }
  array.chunkShape = ReadShape(SettingsOf(json["chunk_grid"])["chunk_shape"], axes, axes);

  const JsonValue keys = json["chunk_key_encoding"];
  const bool isDefault = NameOfExtension(keys) == "default";
  if (!isDefault && NameOfExtension(keys) != "v2")
  {
    keys.Reject(R"("default" or "v2")");
  }
  array.keySeparator = ReadSeparator(SettingsOf(keys), "separator", isDefault ? "/" : ".");
  array.keyPrefix = isDefault ? 'c' + array.keySeparator : "";
  if (json.Has("storage_transformers"))
  {
    json["storage_transformers"].Items(0, 0);
  }

  const std::vector<JsonValue> codecs = json["codecs"].Items(1, MaxCodecs);
  if (codecs.size() == 1 && NameOfExtension(codecs[0]) == "sharding_indexed")
  {
    ReadSharding(SettingsOf(codecs[0]), array);
  }
  else
  {
    array.encoding = ReadEncoding(json["codecs"], axes);
  }
}

void ReadVersion2(const JsonValue& json, ZarrArray& array)
{
  const std::size_t axes = array.shape.size();
  const std::string type = json["dtype"].Text();
  array.type = TypeNamed(type.substr(type.find_first_of("<>|") == 0 ? 1 : 0), json["dtype"]);
  array.encoding.bigEndian = type.starts_with('>');
  array.encoding.order = NaturalOrder(axes);
  Transpose(json["order"], array.encoding.order);
  array.chunkShape = ReadShape(json["chunks"], axes, axes);
  array.keySeparator = ReadSeparator(json, "dimension_separator", ".");

  auto codecs =
    json.Has("filters") ? json["filters"].Items(0, MaxCodecs) : std::vector<JsonValue>();
  if (json.Has("compressor"))
  {
    codecs.push_back(json["compressor"]);
  }
  for (const JsonValue& codec : codecs)
  {
    AddByteCodec(codec["id"].Text(), codec, array.encoding);
  }
}

}

std::size_t ZarrArray::ChunkBytes() const
{
  return static_cast<std::size_t>(CountOfAll(this->chunkShape)) * SizeOf(this->type);
}

ZarrArray ReadZarrArray(const std::filesystem::path& folder)
{
  std::error_code error;
  const bool isVersion3 = std::filesystem::exists(folder / "zarr.json", error);
  if (!isVersion3 && !std::filesystem::exists(folder / ".zarray", error) && !error)
  {
    throw FileError(folder, "is missing, or has neither a zarr.json nor a .zarray");
  }
  ZarrArray array;
  array.metadata = folder / (isVersion3 ? "zarr.json" : ".zarray");
  const InputFile file(array.metadata);
  array.identity = file.Known().identity;
  const JsonValue json(file);
  if (json["zarr_format"].Number() != (isVersion3 ? 3 : 2))
  {
    json["zarr_format"].Reject(isVersion3 ? "3" : "2");
  }
  array.shape = ReadShape(json["shape"], 1, MaxAxes);
  (isVersion3 ? ReadVersion3 : ReadVersion2)(json, array);
  ReadFill(json, array);
  FollowStoredKeys(array);
  if (CountOfAll(array.chunkShape) * static_cast<double>(SizeOf(array.type)) > MaxChunkBytes)
  {
    json.Fail("has chunks of more than 1 GiB, which is the limit");
  }
  return array;
}

}
