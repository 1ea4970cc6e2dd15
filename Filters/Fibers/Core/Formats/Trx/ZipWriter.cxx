#include "Fibers/Core/Formats/Trx/ZipWriter.h"

#include "Common/Core/Io/ByteOrder.h"

#include <zlib.h>

namespace tomotract
{
namespace
{

constexpr std::uint32_t LocalSignature = 0x04034B50;
constexpr std::uint32_t DirectorySignature = 0x02014B50;
constexpr std::uint32_t EndSignature = 0x06054B50;
constexpr std::uint32_t Zip64EndSignature = 0x06064B50;
constexpr std::uint32_t Zip64LocatorSignature = 0x07064B50;
constexpr std::uint16_t Zip64ExtraId = 1;

constexpr std::uint16_t PlainVersion = 20;
constexpr std::uint16_t Zip64Version = 45;
constexpr std::uint16_t MadeOnUnix = 0x0300 | Zip64Version;
constexpr std::uint16_t Utf8Flag = 0x0800;
constexpr std::uint16_t StoredMethod = 0;
constexpr std::uint32_t ReadableFileMode = 0100644U << 16U;
/// Midnight on January 1, 1980, so that the same fibers give the same bytes.
constexpr std::uint32_t FixedTime = 0x00210000;

constexpr std::uint16_t FirstDisk = 0;
constexpr std::uint16_t NoComment = 0;

template <typename... Values>
void AppendValues(Bytes& bytes, const Values&... values)
{
  (AppendValue(bytes, values), ...);
}

}

ZipWriter::ZipWriter(OutputFile& output, std::uint64_t firstZip64Value)
  : file(output)
  , zip64From(firstZip64Value)
{
}

ZipWriter::Entry ZipWriter::Add(std::string name, std::uint64_t size)
{
  Record record{ std::move(name), size, this->dataEnd };
  record.writeOffset = this->dataEnd + this->Header(record, false).size();
  this->dataEnd = record.writeOffset + size;
  this->records.push_back(std::move(record));
  return this->records.size() - 1;
}

void ZipWriter::Append(Entry entry, std::span<const std::byte> bytes)
{
  // zlib takes a null pointer as a request to start again.
  if (bytes.empty())
  {
    return;
  }
  Record& record = this->records[entry];
  this->file.WriteAt(record.writeOffset, bytes);
  record.writeOffset += bytes.size();
  record.checksum = static_cast<std::uint32_t>(
    crc32_z(record.checksum, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

void ZipWriter::Finish()
{
  Bytes directory;
  for (const Record& record : this->records)
  {
    this->file.WriteAt(record.headerOffset, this->Header(record, false));
    const Bytes header = this->Header(record, true);
    directory.insert(directory.end(), header.begin(), header.end());
  }
  this->file.WriteAt(this->dataEnd, directory);
  this->file.Append(this->Trailer(directory.size()));
}

Bytes ZipWriter::Header(const Record& record, bool inDirectory) const
{
  Bytes wideFields;
  if (record.size >= this->zip64From)
  {
    AppendValues(wideFields, record.size, record.size);
  }
  if (inDirectory && record.headerOffset >= this->zip64From)
  {
    AppendValues(wideFields, record.headerOffset);
  }
  const auto wideSize = static_cast<std::uint16_t>(wideFields.size());
  const auto extraSize = static_cast<std::uint16_t>(wideSize > 0 ? 4 + wideSize : 0);
  const bool isZip64 = std::max(record.size, record.headerOffset) >= this->zip64From;

  Bytes header;
  AppendValues(header, inDirectory ? DirectorySignature : LocalSignature);
  if (inDirectory)
  {
    AppendValues(header, MadeOnUnix);
  }
  AppendValues(header, isZip64 ? Zip64Version : PlainVersion, Utf8Flag, StoredMethod, FixedTime,
    record.checksum, this->Field32(record.size), this->Field32(record.size),
    static_cast<std::uint16_t>(record.name.size()), extraSize);
  if (inDirectory)
  {
    constexpr std::uint16_t IsBinary = 0;
    AppendValues(
      header, NoComment, FirstDisk, IsBinary, ReadableFileMode, this->Field32(record.headerOffset));
  }
  const auto name = std::as_bytes(std::span(record.name));
  header.insert(header.end(), name.begin(), name.end());
  if (wideSize > 0)
  {
    AppendValues(header, Zip64ExtraId, wideSize);
    header.insert(header.end(), wideFields.begin(), wideFields.end());
  }
  return header;
}

Bytes ZipWriter::Trailer(std::uint64_t directorySize) const
{
  const std::uint64_t count = this->records.size();
  Bytes trailer;
  if (count >= UINT16_MAX || std::max(this->dataEnd, directorySize) >= this->zip64From)
  {
    constexpr std::uint64_t RestOfRecord = 44;
    constexpr std::uint32_t Disk = FirstDisk;
    constexpr std::uint32_t DiskCount = 1;
    AppendValues(trailer, Zip64EndSignature, RestOfRecord, MadeOnUnix, Zip64Version, Disk, Disk,
      count, count, directorySize, this->dataEnd);
    AppendValues(trailer, Zip64LocatorSignature, Disk, this->dataEnd + directorySize, DiskCount);
  }
  const auto count16 = static_cast<std::uint16_t>(std::min<std::uint64_t>(count, UINT16_MAX));
  AppendValues(trailer, EndSignature, FirstDisk, FirstDisk, count16, count16,
    this->Field32(directorySize), this->Field32(this->dataEnd), NoComment);
  return trailer;
}

std::uint32_t ZipWriter::Field32(std::uint64_t value) const
{
  return value >= this->zip64From ? UINT32_MAX : static_cast<std::uint32_t>(value);
}

}
