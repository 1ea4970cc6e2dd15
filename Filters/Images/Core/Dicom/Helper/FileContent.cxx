#include "FileContent.h"

#include <stdexcept>

namespace tomotract::scan
{
namespace
{

/// Most headers fit.
constexpr std::size_t PartBytes = 32768;

}

FileContent::FileContent(const std::string& path)
  : file(path, std::ios::binary)
{
}

void FileContent::StartHere(bool isDeflated)
{
  this->file.clear();
  this->file.seekg(std::ssize(this->Passed()));
  this->bytes.clear();
  this->MoveTo(0);
  if (isDeflated)
  {
    this->inflater.emplace(Inflater::Wrapper::None);
  }
}

std::string_view FileContent::Passed() const
{
  return { this->eback(), this->gptr() };
}

FileContent::int_type FileContent::underflow()
{
  if (!this->Grow())
  {
    this->hasEnded = true;
    throw std::out_of_range("truncated");
  }
  return traits_type::to_int_type(*this->gptr());
}

FileContent::pos_type FileContent::seekoff(
  off_type offset, std::ios_base::seekdir start, std::ios_base::openmode mode)
{
  while (start == std::ios::end && this->Grow())
  {
  }
  const off_type origin = start == std::ios::end ? std::ssize(this->bytes)
    : start == std::ios::cur                     ? std::ssize(this->Passed())
                                                 : 0;
  return this->seekpos(origin + offset, mode);
}

FileContent::pos_type FileContent::seekpos(pos_type place, std::ios_base::openmode)
{
  const off_type offset = place;
  while (offset > std::ssize(this->bytes) && this->Grow())
  {
  }
  if (offset < 0 || offset > std::ssize(this->bytes))
  {
    this->hasEnded = this->hasEnded || offset > 0;
    return off_type{ -1 };
  }
  this->MoveTo(offset);
  return place;
}

bool FileContent::Grow()
{
  const std::size_t place = this->Passed().size();
  const std::size_t size = this->bytes.size();
  this->bytes.resize(size + PartBytes);
  char* target = this->bytes.data() + size;
  const std::size_t count = this->inflater
    ? this->Inflate(target, PartBytes)
    : static_cast<std::size_t>(this->file.read(target, PartBytes).gcount());
  this->bytes.resize(size + count);
  this->MoveTo(place);
  return count > 0;
}

std::size_t FileContent::Inflate(char* target, std::size_t size)
{
  std::span<std::byte> room = std::as_writable_bytes(std::span(target, size));
  while (!this->inflater->Inflate(this->unused, room) && !room.empty() && this->file)
  {
    this->deflated.resize(PartBytes);
    this->deflated.resize(this->file.read(this->deflated.data(), PartBytes).gcount());
    this->unused = std::as_bytes(std::span(this->deflated));
  }
  return size - room.size();
}

void FileContent::MoveTo(std::size_t place)
{
  char* start = this->bytes.data();
  this->setg(start, start + place, start + this->bytes.size());
}

}
