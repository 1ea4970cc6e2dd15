#pragma once

#include "Common/Core/ArrayLayout.h"
#include "Common/Core/Io/Inflater.h"
#include "Common/Core/Io/InputFile.h"
#include "Common/Core/Io/OutputFile.h"

#include <memory>

/// Files that are read or written from start to end, gzipped or not. Failures throw FileError.
namespace tomotract
{

/// Buffered. It tells gzip by the first bytes.
class ByteReader
{
public:
  explicit ByteReader(const std::filesystem::path& path);

  const std::filesystem::path& Path() const { return this->file.Path(); }
  bool IsGzipped() const { return this->inflater.has_value(); }
  std::uint64_t StoredSize() const { return this->file.Size(); }

  /// Fills `target`, or returns false if the data ends first.
  bool Read(std::span<std::byte> target);

  /// Fills as much of `target` as there is from `offset` on, and returns that size. In a gzipped
  /// file it moves the place of Read, and going back means inflating from the start.
  std::size_t ReadAt(std::uint64_t offset, std::span<std::byte> target);

  /// Passes over `count` bytes, or returns false if the data ends first.
  bool Skip(std::uint64_t count);

  /// When this is true, gzip's checksums have been verified.
  bool AtEnd();

  /// No more bytes than this are left to read.
  std::uint64_t MostRemaining() const;

  void Rewind();
  double Progress() const;

private:
  std::span<std::byte> ReadFile(Bytes& buffer);
  std::span<std::byte> Inflate();

  InputFile file;
  /// Empty for a plain file.
  std::optional<Inflater> inflater;
  Bytes compressedBuffer;
  Bytes plainBuffer;
  std::span<const std::byte> compressed;
  std::span<std::byte> plain;
  std::uint64_t fileOffset = 0;
  std::uint64_t inflatedBytes = 0;
};

/// Keeps the contract of OutputFile.
class ByteWriter
{
public:
  ByteWriter(const std::filesystem::path& path, bool gzip);

  /// Unbuffered: pass large spans.
  void Append(std::span<const std::byte> bytes);
  void Commit();

private:
  void Deflate(std::span<const std::byte> bytes, int flush);

  OutputFile file;
  /// Null for a plain file.
  std::unique_ptr<z_stream_s, void (*)(z_stream_s*)> deflater;
  Bytes buffer;
};

}
