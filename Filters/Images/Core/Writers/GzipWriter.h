#pragma once

#include "Common/Core/ArrayLayout.h"
#include "Common/Core/Io/OutputFile.h"

#include <memory>

struct isal_zstream;

namespace tomotract::scan
{

/// Appends one gzip member to a file. Throws FileError.
class GzipWriter
{
public:
  explicit GzipWriter(OutputFile& target);
  ~GzipWriter();

  void Append(std::span<const std::byte> bytes);
  void Finish();

private:
  void Deflate();

  OutputFile& file;
  std::unique_ptr<isal_zstream> stream;
  std::vector<std::uint8_t> workspace;
  Bytes packed;
};

}
