#include "Common/Core/Io/InputFile.h"

#include "Common/Core/Errors.h"

#include <cerrno>
#include <cstring>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace tomotract
{

std::filesystem::path AbsolutePath(const std::filesystem::path& path)
{
  std::error_code error;
  const std::filesystem::path absolute = std::filesystem::absolute(path, error);
  return error ? path : absolute;
}

InputFile::InputFile(std::filesystem::path filePath)
  : path(std::move(filePath))
  // Without O_NONBLOCK, opening a named pipe waits for a writer.
  , descriptor(::open(this->path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK))
{
  if (this->descriptor < 0)
  {
    throw FileError(this->path, std::string("cannot be opened: ") + std::strerror(errno));
  }
  struct stat status = {};
  if (::fstat(this->descriptor, &status) != 0 || !S_ISREG(status.st_mode))
  {
    ::close(this->descriptor);
    throw FileError(this->path, "is not a regular file");
  }
  this->known = { AbsolutePath(this->path),
    { status.st_dev, status.st_ino, static_cast<std::uint64_t>(status.st_size),
      status.st_mtim.tv_sec * 1'000'000'000 + status.st_mtim.tv_nsec } };
}

InputFile::InputFile(const KnownFile& found)
  : InputFile(found.path)
{
  if (this->known.identity != found.identity)
  {
    throw FileError(this->path, "has changed since it was opened: reload it");
  }
}

InputFile::~InputFile()
{
  ::close(this->descriptor);
}

void InputFile::Read(std::uint64_t offset, std::span<std::byte> target) const
{
  if (offset > this->Size() || target.size() > this->Size() - offset)
  {
    throw FileError(this->path, "is truncated: it ends at byte " + std::to_string(this->Size()));
  }
  while (!target.empty())
  {
    const ssize_t count =
      ::pread(this->descriptor, target.data(), target.size(), static_cast<off_t>(offset));
    if (count < 0 && errno == EINTR)
    {
      continue;
    }
    if (count < 0)
    {
      throw FileError(this->path, std::string("cannot be read: ") + std::strerror(errno));
    }
    if (count == 0)
    {
      throw FileError(this->path, "shrank while it was being read");
    }
    offset += static_cast<std::uint64_t>(count);
    target = target.subspan(static_cast<std::size_t>(count));
  }
}

}
