#include "Images/Core/VoxelStream.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/Expansion.h"

#include <algorithm>
#include <array>

namespace tomotract::scan
{
namespace
{

constexpr std::size_t BufferSize = std::size_t{ 1 } << 17;

}

bool IsGzipFile(const KnownFile& file)
{
  std::array<std::byte, 2> start{};
  VoxelStream(file, 0, false).ReadSome(start);
  return start[0] == std::byte{ 0x1F } && start[1] == std::byte{ 0x8B };
}

bool IsGzipFile(const std::filesystem::path& path)
{
  return IsGzipFile(InputFile(path).Known());
}

VoxelStream::VoxelStream(const std::filesystem::path& path, std::uint64_t start, bool compressed)
  : VoxelStream(InputFile(path).Known(), start, compressed)
{
}

VoxelStream::VoxelStream(const KnownFile& known, std::uint64_t start, bool compressed)
  : file(known)
  , offset(std::min(start, this->file.Size()))
{
  if (compressed)
  {
    this->inflater.emplace();
  }
}

std::size_t VoxelStream::ReadSome(std::span<std::byte> target)
{
  if (this->inflater)
  {
    return this->Inflate(target);
  }
  target = target.first(std::min<std::uint64_t>(target.size(), this->file.Size() - this->offset));
  this->file.Read(this->offset, target);
  this->offset += target.size();
  return target.size();
}

void VoxelStream::Read(std::span<std::byte> target)
{
  if (this->ReadSome(target) < target.size())
  {
    this->FailAsTruncated();
  }
}

void VoxelStream::Skip(std::uint64_t bytes)
{
  if (this->Discard(bytes) < bytes)
  {
    this->FailAsTruncated();
  }
}

std::uint64_t VoxelStream::Finish()
{
  const std::uint64_t left =
    this->Discard(HarmlessBytes + MaxPlausibleRatio * (this->file.Size() + 1));
  CheckExpansion(this->file.Path(), left, this->file.Size());
  const InputFile unchanged(this->file.Known());
  return left;
}

void VoxelStream::FailAsTruncated() const
{
  throw FileError(this->file.Path(), "is truncated: it holds fewer voxels than its header says");
}

std::uint64_t VoxelStream::Discard(std::uint64_t most)
{
  if (!this->inflater)
  {
    most = std::min(most, this->file.Size() - this->offset);
    this->offset += most;
    return most;
  }
  Bytes scratch(std::min<std::uint64_t>(most, BufferSize));
  std::uint64_t done = 0;
  for (std::size_t count = 1; count > 0; done += count)
  {
    count = this->Inflate(std::span(scratch).first(std::min(most - done, scratch.size())));
  }
  return done;
}

std::size_t VoxelStream::Inflate(std::span<std::byte> target)
{
  std::span<std::byte> room = target;
  while (true)
  {
    std::span<const std::byte> packed = std::span(this->input).last(this->unused);
    if (const char* fault = this->inflater->Inflate(packed, room))
    {
      throw FileError(
        this->file.Path(), std::string("is damaged: its compressed data fails with: ") + fault);
    }
    this->unused = packed.size();
    if (room.empty())
    {
      return target.size();
    }
    this->unused = std::min<std::uint64_t>(BufferSize, this->file.Size() - this->offset);
    if (this->unused == 0)
    {
      if (this->inflater->IsInsideMember())
      {
        throw FileError(this->file.Path(), "is truncated: its compressed data does not end");
      }
      return target.size() - room.size();
    }
    this->input.resize(this->unused);
    this->file.Read(this->offset, this->input);
    this->offset += this->unused;
  }
}

Bytes ReadFileStart(const KnownFile& file, std::size_t most)
{
  Bytes start(most);
  start.resize(VoxelStream(file, 0, IsGzipFile(file)).ReadSome(start));
  return start;
}

Bytes ReadFileStart(const std::filesystem::path& path, std::size_t most)
{
  return ReadFileStart(InputFile(path).Known(), most);
}

}
