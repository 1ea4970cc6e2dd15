#pragma once

#include "Common/Core/ArrayLayout.h"
#include "Common/Core/Io/OutputFile.h"

namespace tomotract
{

/// Writes a zip archive of stored entries whose sizes are known beforehand. They can then be filled
/// side by side, where libzip would need a pass over the data for each.
class ZipWriter
{
public:
  using Entry = std::size_t;

  /// A size or offset of `zip64From` or more takes the 64-bit form.
  explicit ZipWriter(OutputFile& output, std::uint64_t zip64From = UINT32_MAX);

  /// `name` is in UTF-8.
  Entry Add(std::string name, std::uint64_t size);
  void Append(Entry entry, std::span<const std::byte> bytes);

  /// Writes the headers and the directory. Every entry must be full.
  void Finish();

private:
  struct Record
  {
    std::string name;
    std::uint64_t size = 0;
    std::uint64_t headerOffset = 0;
    std::uint64_t writeOffset = 0;
    std::uint32_t checksum = 0;
  };

  Bytes Header(const Record& record, bool inDirectory) const;
  Bytes Trailer(std::uint64_t directorySize) const;
  std::uint32_t Field32(std::uint64_t value) const;

  OutputFile& file;
  std::uint64_t zip64From;
  std::vector<Record> records;
  std::uint64_t dataEnd = 0;
};

}
