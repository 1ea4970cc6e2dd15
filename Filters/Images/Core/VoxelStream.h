#pragma once

#include "Common/Core/ArrayLayout.h"
#include "Common/Core/Io/Inflater.h"
#include "Common/Core/Io/InputFile.h"

namespace tomotract::scan
{

bool IsGzipFile(const KnownFile& file);
bool IsGzipFile(const std::filesystem::path& path);

/// The bytes of a file from some offset on, plain or inflated. Failures throw FileError.
class VoxelStream
{
public:
  /// Compressed bytes may have the wrapper of gzip or of zlib.
  VoxelStream(const KnownFile& known, std::uint64_t offset, bool compressed);
  VoxelStream(const std::filesystem::path& path, std::uint64_t offset, bool compressed);

  /// Gives less than `target` holds only at the end of the data.
  std::size_t ReadSome(std::span<std::byte> target);
  void Read(std::span<std::byte> target);
  void Skip(std::uint64_t bytes);

  /// Goes to the end, which verifies the checksums, and tells how many bytes were left. Fails if
  /// the file has been written to meanwhile.
  std::uint64_t Finish();

  [[noreturn]] void FailAsTruncated() const;

private:
  std::size_t Inflate(std::span<std::byte> target);
  std::uint64_t Discard(std::uint64_t most);

  InputFile file;
  std::uint64_t offset;
  /// Empty for plain bytes.
  std::optional<Inflater> inflater;
  Bytes input;
  /// Of `input`.
  std::size_t unused = 0;
};

/// The first `most` bytes of a file that may be gzipped, or all of a shorter one.
Bytes ReadFileStart(const KnownFile& file, std::size_t most);
Bytes ReadFileStart(const std::filesystem::path& path, std::size_t most);

}
