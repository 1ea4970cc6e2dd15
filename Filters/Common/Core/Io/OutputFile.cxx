#include "Common/Core/Io/OutputFile.h"

#include "Common/Core/Errors.h"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utility>

namespace tomotract
{
namespace
{

std::filesystem::path ReplaceableDestination(const std::filesystem::path& target)
{
  std::filesystem::path destination = DestinationOf(target);
  struct stat old = {};
  if (::stat(destination.c_str(), &old) == 0 && !S_ISREG(old.st_mode))
  {
    throw FileError(target, "cannot be written: it exists and is not a regular file");
  }
  CheckNotProtected(destination, target);
  return destination;
}

}

OutputFile::OutputFile(std::filesystem::path filePath)
  : path(std::move(filePath))
  , destination(ReplaceableDestination(this->path))
  , staging(this->destination, this->path)
  , descriptor(::open(this->Temporary().c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666))
{
  if (this->descriptor < 0)
  {
    this->Fail();
  }
  if (struct stat old = {}; ::stat(this->destination.c_str(), &old) == 0)
  {
    // The old rights must mean what they meant, so the owner and group stay where that is allowed.
    [[maybe_unused]] const bool isKept = ::fchown(this->descriptor, old.st_uid, old.st_gid) == 0 ||
      ::fchown(this->descriptor, static_cast<uid_t>(-1), old.st_gid) == 0;
    ::fchmod(this->descriptor, old.st_mode & 0777U);
  }
}

OutputFile::~OutputFile()
{
  if (this->descriptor >= 0)
  {
    ::close(this->descriptor);
  }
}

void OutputFile::WriteAt(std::uint64_t offset, std::span<const std::byte> bytes)
{
  while (!bytes.empty())
  {
    const ssize_t count =
      ::pwrite(this->descriptor, bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (count < 0 && errno == EINTR)
    {
      continue;
    }
    if (count < 0)
    {
      this->Fail();
    }
    offset += static_cast<std::uint64_t>(count);
    bytes = bytes.subspan(static_cast<std::size_t>(count));
  }
  this->size = std::max(this->size, offset);
}

void OutputFile::Commit()
{
  if (::close(std::exchange(this->descriptor, -1)) != 0 ||
    ::rename(this->Temporary().c_str(), this->destination.c_str()) != 0)
  {
    this->Fail();
  }
}

void OutputFile::Fail() const
{
  throw FileError(this->path, std::string("cannot be written: ") + std::strerror(errno));
}

}
