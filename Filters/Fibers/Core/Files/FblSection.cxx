#include "Fibers/Core/Files/FblSection.h"

#include "Common/Core/Errors.h"

#include <xxhash.h>

namespace tomotract::fbl
{
namespace
{

/// The offset is the seed, so that a sound section in the wrong place fails too.
std::uint64_t Checksum(std::span<const std::byte> bytes, std::uint64_t offset)
{
  return XXH3_64bits_withSeed(bytes.data(), bytes.size(), offset);
}

}

void SectionWriter::PutBytes(std::span<const std::byte> values)
{
  this->bytes.insert(this->bytes.end(), values.begin(), values.end());
}

void SectionWriter::PutText(std::string_view text)
{
  this->PutCount(text.size());
  this->PutBytes(std::as_bytes(std::span(text)));
}

void SectionWriter::EndSection()
{
  this->Put(Checksum(this->bytes, this->file.Size()));
  this->file.Append(this->bytes);
  this->bytes.clear();
}

void SectionWriter::Require(bool condition, const char* cause) const
{
  if (!condition)
  {
    throw FileError(this->file.Path(), std::string("cannot be written: ") + cause);
  }
}

void SectionReader::BeginSection(std::uint64_t offset, std::uint64_t size, std::string sectionName)
{
  this->name = std::move(sectionName);
  this->rest = {};
  this->Require(size >= ChecksumSize && size <= this->file.Size(), "has an impossible size");
  this->bytes.resize(size);
  this->file.Read(offset, this->bytes);
  const std::span<const std::byte> whole = this->bytes;
  this->rest = whole.first(size - ChecksumSize);
  this->Require(ValueAt<std::uint64_t>(whole.last(ChecksumSize), 0) == Checksum(this->rest, offset),
    "fails its checksum");
}

void SectionReader::EndSection() const
{
  this->Require(this->rest.empty(), "is longer than its contents");
}

std::span<const std::byte> SectionReader::TakeBytes(std::uint64_t count, std::uint64_t itemSize)
{
  this->RequireRoom(count, itemSize);
  const std::span<const std::byte> taken = this->rest.first(count * itemSize);
  this->rest = this->rest.subspan(taken.size());
  return taken;
}

std::uint64_t SectionReader::TakeCount(std::uint64_t leastItemSize)
{
  const auto count = this->Take<std::uint64_t>();
  this->RequireRoom(count, leastItemSize);
  return count;
}

std::string SectionReader::TakeText()
{
  const std::span<const std::byte> text = this->TakeBytes(this->Take<std::uint64_t>(), 1);
  return { reinterpret_cast<const char*>(text.data()), text.size() };
}

void SectionReader::RequireRoom(std::uint64_t count, std::uint64_t itemSize) const
{
  this->Require(count <= this->rest.size() / itemSize, "claims more than it holds");
}

void SectionReader::Fail(const char* fault) const
{
  throw FileError(this->file.Path(), "is damaged: " + this->name + " " + fault);
}

}
