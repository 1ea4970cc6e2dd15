#include "Images/Core/Writers/GzipWriter.h"

#include "Common/Core/Errors.h"

#include <isa-l/igzip_lib.h>

namespace tomotract::scan
{
namespace
{

constexpr std::size_t GzipPartBytes = std::size_t{ 1 } << 20U;

}

GzipWriter::GzipWriter(OutputFile& target)
  : file(target)
  , stream(std::make_unique<isal_zstream>())
  , workspace(ISAL_DEF_LVL2_DEFAULT)
  , packed(GzipPartBytes)
{
  ::isal_deflate_init(this->stream.get());
  this->stream->gzip_flag = IGZIP_GZIP;
  this->stream->level = 2;
  this->stream->level_buf = this->workspace.data();
  this->stream->level_buf_size = static_cast<std::uint32_t>(this->workspace.size());
}

GzipWriter::~GzipWriter() = default;

void GzipWriter::Append(std::span<const std::byte> bytes)
{
  while (!bytes.empty())
  {
    const auto part = bytes.first(std::min(bytes.size(), GzipPartBytes));
    this->stream->next_in = reinterpret_cast<std::uint8_t*>(const_cast<std::byte*>(part.data()));
    this->stream->avail_in = static_cast<std::uint32_t>(part.size());
    while (this->stream->avail_in > 0)
    {
      this->Deflate();
    }
    bytes = bytes.subspan(part.size());
  }
}

void GzipWriter::Finish()
{
  this->stream->end_of_stream = 1;
  while (this->stream->internal_state.state != ZSTATE_END)
  {
    this->Deflate();
  }
}

void GzipWriter::Deflate()
{
  this->stream->next_out = reinterpret_cast<std::uint8_t*>(this->packed.data());
  this->stream->avail_out = static_cast<std::uint32_t>(this->packed.size());
  if (::isal_deflate(this->stream.get()) != COMP_OK)
  {
    throw FileError(this->file.Path(), "cannot be written: compressing it has failed");
  }
  this->file.Append(std::span(this->packed).first(this->packed.size() - this->stream->avail_out));
}

}
