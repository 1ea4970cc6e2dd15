#include "Octree/Core/Zarr/ChunkReader.h"

#include "Images/Core/StoredValues.h"

#include <numeric>

namespace tomotract::octree
{
namespace
{

constexpr std::uint64_t NotStored = UINT64_MAX;
constexpr std::size_t MostIndices = 256;
constexpr std::size_t MostIndexEntries = std::size_t{ 1 } << 22U;

void ReadAndDecode(const InputFile& file, std::uint64_t offset, std::uint64_t size,
  const ChunkEncoding& encoding, ScalarType type, std::span<std::byte> values)
{
  if (offset > file.Size() || size > file.Size() - offset)
  {
    throw DamagedChunk("the file ends too soon, at byte " + std::to_string(file.Size()));
  }
  if (size > MostEncodedBytes(values.size()))
  {
    throw DamagedChunk("it has " + std::to_string(size) + " bytes, far more than its values");
  }
  const auto encoded = std::make_unique_for_overwrite<std::byte[]>(size);
  file.Read(offset, { encoded.get(), size });
  DecodeChunk(encoding.codecs, { encoded.get(), size }, values);
  if (encoding.bigEndian)
  {
    scan::SwapByteOrder(values, type);
  }
}

}

ChunkReader::ChunkReader(ZarrArray zarrArray)
  : array(std::move(zarrArray))
{
}

void ChunkReader::RequireSameArray() const
{
  const std::filesystem::path& path = this->array.metadata;
  try
  {
    if (InputFile(path).Known().identity == this->array.identity)
    {
      return;
    }
  }
  catch (const FileError&)
  {
    if (std::error_code ignored; std::filesystem::exists(path, ignored))
    {
      throw;
    }
    throw FileError(path, "is gone since the store was opened");
  }
  throw FileError(path, "has changed since the store was opened; reload it");
}

std::filesystem::path ChunkReader::FileOf(const Shape& chunk) const
{
  const Shape& perShard = this->array.chunksPerShard;
  std::string key = this->array.keyPrefix;
  for (std::size_t axis = 0; axis < chunk.size(); ++axis)
  {
    key += axis > 0 ? this->array.keySeparator : "";
    key += std::to_string(chunk[axis] / (perShard.empty() ? 1 : perShard[axis]));
  }
  return this->array.metadata.parent_path() / key;
}

ChunkReader::ShardIndex ChunkReader::ReadIndex(const InputFile& shard) const
{
  const Shape& counts = this->array.chunksPerShard;
  ShardIndex index(std::reduce(counts.begin(), counts.end(), 1L, std::multiplies()));
  const auto bytes = std::as_writable_bytes(std::span(index));
  const ChunkEncoding& encoding = this->array.indexEncoding;
  const std::uint64_t size = bytes.size() + encoding.codecs.size() * ChecksumSize;
  const std::uint64_t offset =
    this->array.indexIsAtEnd ? shard.Size() - std::min(size, shard.Size()) : 0;
  try
  {
    ReadAndDecode(shard, offset, size, encoding, ScalarType::UInt64, bytes);
  }
  catch (const DamagedChunk& cause)
  {
    throw DamagedChunk(std::string("the index of its shard cannot be used, as ") + cause.what());
  }
  return index;
}

std::shared_ptr<const ChunkReader::ShardIndex> ChunkReader::IndexOf(
  const InputFile& shard, const ShardKey& key) const
{
  const std::lock_guard lock(this->mutex);
  const auto found =
    std::ranges::find_if(this->indices, [&](const auto& entry) { return entry.first == key; });
  if (found != this->indices.end())
  {
    this->indices.splice(this->indices.begin(), this->indices, found);
    return found->second;
  }
  auto index = std::make_shared<const ShardIndex>(this->ReadIndex(shard));
  this->indices.emplace_front(key, index);
  if (this->indices.size() >
    std::clamp<std::size_t>(MostIndexEntries / index->size(), 2, MostIndices))
  {
    this->indices.pop_back();
  }
  return index;
}

bool ChunkReader::Read(const Shape& chunk, std::span<std::byte> values) const
{
  const std::filesystem::path path = this->FileOf(chunk);
  std::error_code error;
  const auto written = std::filesystem::last_write_time(path, error);
  // Neither a broken link nor a store that has gone away, with its disk perhaps, is empty space.
  if (error == std::errc::no_such_file_or_directory && !std::filesystem::is_symlink(path, error))
  {
    this->RequireSameArray();
    return false;
  }
  const InputFile file(path);
  this->RequireSameArray();
  std::array<std::uint64_t, 2> entry{ 0, file.Size() };
  if (const Shape& counts = this->array.chunksPerShard; !counts.empty())
  {
    std::int64_t place = 0;
    for (std::size_t axis = 0; axis < chunk.size(); ++axis)
    {
      place = place * counts[axis] + chunk[axis] % counts[axis];
    }
    entry = (*this->IndexOf(file, { path.string(), file.Size(), written }))[place];
  }
  const auto [offset, size] = entry;
  if (offset == NotStored && size == NotStored)
  {
    return false;
  }
  ReadAndDecode(file, offset, size, this->array.encoding, this->array.type, values);
  return true;
}

}
