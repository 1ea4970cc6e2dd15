#include "Fibers/Core/Formats/ByteStreams.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/Expansion.h"

#include <algorithm>

#define ZLIB_CONST
#include <zlib.h>

namespace tomotract
{
namespace
{

constexpr std::size_t BufferSize = std::size_t{ 1 } << 17;
/// To zlib, 16 more window bits mean a gzip wrapper.
constexpr int GzipWindowBits = MAX_WBITS + 16;

void ReleaseDeflater(z_stream* stream)
{
  deflateEnd(stream);
  delete stream;
}

void Connect(z_stream& stream, std::span<const std::byte> input, std::span<std::byte> output)
{
  stream.next_in = reinterpret_cast<const Bytef*>(input.data());
  stream.avail_in = static_cast<uInt>(input.size());
  stream.next_out = reinterpret_cast<Bytef*>(output.data());
  stream.avail_out = static_cast<uInt>(output.size());
}

bool IsGzip(const InputFile& file)
{
  std::array<std::byte, 2> start{};
  if (file.Size() >= start.size())
  {
    file.Read(0, start);
  }
  return start[0] == std::byte{ 0x1F } && start[1] == std::byte{ 0x8B };
}

}

ByteReader::ByteReader(const std::filesystem::path& path)
  : file(path)
  , inflater(IsGzip(this->file) ? std::optional(Inflater()) : std::nullopt)
  , compressedBuffer(this->inflater ? BufferSize : 0)
  , plainBuffer(BufferSize)
{
}

bool ByteReader::Read(std::span<std::byte> target)
{
  while (!target.empty() && !this->AtEnd())
  {
    const std::size_t count = std::min(target.size(), this->plain.size());
    std::copy_n(this->plain.data(), count, target.data());
    this->plain = this->plain.subspan(count);
    target = target.subspan(count);
  }
  return target.empty();
}

std::size_t ByteReader::ReadAt(std::uint64_t offset, std::span<std::byte> target)
{
  if (!this->inflater)
  {
    offset = std::min(offset, this->file.Size());
    target = target.first(std::min<std::uint64_t>(target.size(), this->file.Size() - offset));
    this->file.Read(offset, target);
    return target.size();
  }
  const auto place = [this] { return this->inflatedBytes - this->plain.size(); };
  if (offset < place())
  {
    this->Rewind();
  }
  if (!this->Skip(offset - place()))
  {
    return 0;
  }
  this->Read(target);
  return place() - offset;
}

bool ByteReader::Skip(std::uint64_t count)
{
  while (count > 0 && !this->AtEnd())
  {
    const std::size_t part = std::min<std::uint64_t>(count, this->plain.size());
    this->plain = this->plain.subspan(part);
    count -= part;
  }
  return count == 0;
}

bool ByteReader::AtEnd()
{
  if (this->plain.empty())
  {
    this->plain = this->inflater ? this->Inflate() : this->ReadFile(this->plainBuffer);
  }
  return this->plain.empty();
}

std::uint64_t ByteReader::MostRemaining() const
{
  const std::uint64_t unread = this->file.Size() - this->fileOffset + this->compressed.size();
  // Gzip's own trailer is still unread while zlib holds anything back, and covers that.
  return this->plain.size() + unread * (this->inflater ? MaxDeflateRatio : 1);
}

void ByteReader::Rewind()
{
  this->compressed = {};
  this->plain = {};
  this->fileOffset = 0;
  this->inflatedBytes = 0;
  if (this->inflater)
  {
    this->inflater.emplace();
  }
}

double ByteReader::Progress() const
{
  const std::size_t waiting = this->inflater ? this->compressed.size() : this->plain.size();
  return static_cast<double>(this->fileOffset - waiting) /
    static_cast<double>(std::max<std::uint64_t>(this->file.Size(), 1));
}

std::span<std::byte> ByteReader::ReadFile(Bytes& buffer)
{
  const auto filled = std::span(buffer).first(
    std::min<std::uint64_t>(buffer.size(), this->file.Size() - this->fileOffset));
  this->file.Read(this->fileOffset, filled);
  this->fileOffset += filled.size();
  return filled;
}

std::span<std::byte> ByteReader::Inflate()
{
  std::span<std::byte> room = this->plainBuffer;
  while (true)
  {
    if (const char* fault = this->inflater->Inflate(this->compressed, room))
    {
      throw FileError(
        this->Path(), std::string("is damaged: its gzip stream fails with: ") + fault);
    }
    if (room.size() < BufferSize)
    {
      this->inflatedBytes += BufferSize - room.size();
      CheckExpansion(this->Path(), this->inflatedBytes, this->file.Size());
      return std::span(this->plainBuffer).first(BufferSize - room.size());
    }
    this->compressed = this->ReadFile(this->compressedBuffer);
    if (this->compressed.empty())
    {
      if (this->inflater->IsInsideMember())
      {
        throw FileError(this->Path(), "is truncated: its gzip stream does not end");
      }
      return {};
    }
  }
}

ByteWriter::ByteWriter(const std::filesystem::path& path, bool gzip)
  : file(path)
  , deflater(gzip ? new z_stream() : nullptr, ReleaseDeflater)
  , buffer(gzip ? BufferSize : 0)
{
  // Coordinates repeat too little for a slower level to pay.
  if (gzip &&
    deflateInit2(this->deflater.get(), Z_BEST_SPEED, Z_DEFLATED, GzipWindowBits, MAX_MEM_LEVEL,
      Z_DEFAULT_STRATEGY) != Z_OK)
  {
    throw FileError(path, "cannot be written: zlib did not start");
  }
}

void ByteWriter::Append(std::span<const std::byte> bytes)
{
  if (!this->deflater)
  {
    this->file.Append(bytes);
    return;
  }
  // zlib counts in 32 bits.
  for (std::size_t start = 0; start < bytes.size(); start += BufferSize)
  {
    this->Deflate(bytes.subspan(start, std::min(BufferSize, bytes.size() - start)), Z_NO_FLUSH);
  }
}

void ByteWriter::Commit()
{
  if (this->deflater)
  {
    this->Deflate({}, Z_FINISH);
  }
  this->file.Commit();
}

void ByteWriter::Deflate(std::span<const std::byte> bytes, int flush)
{
  z_stream& stream = *this->deflater;
  do
  {
    Connect(stream, bytes, this->buffer);
    if (deflate(&stream, flush) == Z_STREAM_ERROR)
    {
      throw FileError(this->file.Path(), "cannot be written: zlib failed");
    }
    bytes = bytes.last(stream.avail_in);
    this->file.Append(std::span(this->buffer).first(BufferSize - stream.avail_out));
  } while (stream.avail_out == 0);
}

}
