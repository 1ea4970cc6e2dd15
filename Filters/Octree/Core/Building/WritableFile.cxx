#include "Octree/Core/Building/WritableFile.h"

#include "Common/Core/Errors.h"

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <fcntl.h>
#include <unistd.h>
#include <utility>

namespace tomotract::octree
{
namespace
{

/// /tmp is often held in memory, which is what a temporary file is meant to spare.
std::filesystem::path FolderForLargeFiles()
{
  const char* chosen = std::getenv("TMPDIR");
  if (chosen != nullptr && *chosen != '\0')
  {
    return chosen;
  }
  return ::access("/var/tmp", W_OK) == 0 ? "/var/tmp" : "/tmp";
}

template <typename Byte, typename Transfer>
bool TransferAll(int descriptor, std::uint64_t offset, std::span<Byte> bytes, Transfer transfer)
{
  while (!bytes.empty())
  {
    errno = EIO;
    const ssize_t count =
      transfer(descriptor, bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (count > 0)
    {
      offset += count;
      bytes = bytes.subspan(count);
    }
    else if (errno != EINTR)
    {
      return false;
    }
  }
  return true;
}

}

WritableFile::WritableFile(
  const std::filesystem::path& path, int flags, std::filesystem::path subjectPath)
  : subject(std::move(subjectPath))
  , descriptor(::open(path.c_str(), flags | O_CLOEXEC, 0666))
{
  if (this->descriptor < 0)
  {
    this->Fail();
  }
}

WritableFile::WritableFile(const std::filesystem::path& folder)
  : subject(folder.empty() ? FolderForLargeFiles() : folder)
{
  std::string name = (this->subject / ".tomotract-XXXXXX").string();
  this->descriptor = ::mkostemp(name.data(), O_CLOEXEC);
  if (this->descriptor < 0)
  {
    this->Fail();
  }
  ::unlink(name.c_str());
}

WritableFile::~WritableFile()
{
  if (this->descriptor >= 0)
  {
    ::close(this->descriptor);
  }
}

void WritableFile::Write(std::uint64_t offset, std::span<const std::byte> bytes) const
{
  if (!TransferAll(this->descriptor, offset, bytes, ::pwrite))
  {
    this->Fail();
  }
}

void WritableFile::Read(std::uint64_t offset, std::span<std::byte> bytes) const
{
  if (!TransferAll(this->descriptor, offset, bytes, ::pread))
  {
    throw FileError(
      this->subject, std::string("a temporary file cannot be read: ") + std::strerror(errno));
  }
}

void WritableFile::StartSync() const
{
  ::sync_file_range(this->descriptor, 0, 0, SYNC_FILE_RANGE_WRITE);
}

void WritableFile::Sync() const
{
  // Some file systems cannot sync a folder.
  if (::fsync(this->descriptor) != 0 && errno != EINVAL && errno != ENOTSUP)
  {
    this->Fail();
  }
}

void WritableFile::Close()
{
  if (::close(std::exchange(this->descriptor, -1)) != 0)
  {
    this->Fail();
  }
}

void WritableFile::Fail() const
{
  throw FileError(this->subject, std::string("cannot be written: ") + std::strerror(errno));
}

}
