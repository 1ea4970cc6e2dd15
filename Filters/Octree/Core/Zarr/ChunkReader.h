#pragma once

#include "Common/Core/Io/InputFile.h"
#include "Octree/Core/Zarr/ZarrArray.h"

#include <list>
#include <memory>
#include <mutex>

namespace tomotract::octree
{

/// Reads the chunks of an array from any thread. It keeps the indices of the shards that were used
/// last, and no open file: opening one costs little beside decoding a chunk.
class ChunkReader
{
public:
  explicit ChunkReader(ZarrArray zarrArray);

  const ZarrArray& Array() const { return this->array; }

  /// The chunk's own file, or its shard.
  std::filesystem::path FileOf(const Shape& chunk) const;

  /// Fills `values`, in the encoding's order of axes and native byte order, or gives false if the
  /// chunk is not stored. Throws DamagedChunk or FileError.
  bool Read(const Shape& chunk, std::span<std::byte> values) const;

private:
  /// Tells a shard from the one that had its name before.
  using ShardKey = std::tuple<std::string, std::uint64_t, std::filesystem::file_time_type>;
  /// An offset and a size for each chunk.
  using ShardIndex = std::vector<std::array<std::uint64_t, 2>>;

  std::shared_ptr<const ShardIndex> IndexOf(const InputFile& shard, const ShardKey& key) const;
  ShardIndex ReadIndex(const InputFile& shard) const;
  void RequireSameArray() const;

  ZarrArray array;
  mutable std::mutex mutex;
  /// The one that was used last comes first.
  mutable std::list<std::pair<ShardKey, std::shared_ptr<const ShardIndex>>> indices;
};

}
